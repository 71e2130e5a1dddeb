#pragma once

#include "core/model/SweepSettings.h"
#include "core/support/Work.h"

namespace gainplane {

inline constexpr std::size_t mostLongRunStarts = 4;

/// Where x stays in the long run from each of a few starts, at one value of a setting.
struct LongRun {
    double value = 0;
    std::vector<std::optional<Range>> shares; ///< By start. Absent if the run stopped early.
};

/// At each value of the axis. A range is a cycle's if there is one, and else that of the last fifth of a run of
/// several horizons. Throws Cancelled.
std::vector<LongRun> longRunsOver(const Model& model, std::vector<Start> starts, const SweepAxis& axis,
                                  const Work& work = {});

} // namespace gainplane
