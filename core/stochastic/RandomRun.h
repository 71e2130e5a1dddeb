#pragma once

#include "core/dynamics/RunningController.h"
#include "core/model/Statistic.h"
#include "core/stochastic/GroupSampler.h"

#include <functional>
#include <span>

namespace gainplane {

/// What one run of a random model came to.
struct RandomRun {
    Measures measures;
    double xLate = 0;
    double endTime = 0;

    /// Absent if the run has no such measure.
    std::optional<double> operator[](Statistic statistic) const;
};

/// The errors of the readings in the run with this number.
ReadingErrors readingErrorsOf(const Model& model, std::uint64_t run);

/// For whoever wants more of a run than its measures. Observing does not change the run.
struct RunObserver {
    std::function<void(const Step&)> onStep;

    /// For agents who are on a network or who differ: their actions at the start, with 1 for the first action, and
    /// their kinds, as `Census` counts them. The kinds are empty if all are alike.
    std::function<void(std::span<const std::uint8_t> actions, std::span<const std::uint8_t> kinds)> onPlacing;

    /// Without a network agents have no identity, and only the direction and the agent's kind count.
    std::function<void(Agent agent, bool toFirst)> onSwitch;

    GroupSampler* groups = nullptr; ///< It needs `onStep`.
};

} // namespace gainplane
