#pragma once

#include "core/dynamics/State.h"
#include "core/model/Measure.h"
#include "core/model/Statistic.h"

#include <functional>
#include <span>

namespace gainplane {

/// The late mean of x is taken from this fraction of the horizon on.
inline constexpr double lateFraction = 0.8;

/// What one run of a random model came to.
struct RandomRun {
    Measures measures;
    double xLate = 0;
    double endTime = 0;

    /// Absent if the run has no such measure.
    std::optional<double> operator[](Statistic statistic) const;

    /// Sets the outcome of a run that has arrived, by the late mean.
    void judge(const Aim& aim);
};

/// For whoever wants more of a run than its measures. Watching does not change it.
struct RunObserver {
    std::function<void(const Step&)> onStep;

    /// For agents on a network, their actions at the start, with 1 for the first action.
    std::function<void(std::span<const std::uint8_t>)> onPlacing;

    /// Without a network agents have no identity, and only the direction counts.
    std::function<void(Agent agent, bool toFirst)> onSwitch;
};

} // namespace gainplane
