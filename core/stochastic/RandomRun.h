#pragma once

#include "core/dynamics/RunningController.h"
#include "core/model/Statistic.h"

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

    /// For agents on a network, their actions at the start, with 1 for the first action.
    std::function<void(std::span<const std::uint8_t>)> onPlacing;

    /// Without a network agents have no identity, and only the direction counts.
    std::function<void(Agent agent, bool toFirst)> onSwitch;
};

} // namespace gainplane
