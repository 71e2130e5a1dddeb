#pragma once

#include "core/support/Names.h"

namespace gainplane {

/// What differs from one run of an ensemble to the next.
enum class Statistic { XEnd, XLate, FinalGain, Effort, PeakGain, SettlingTime, Updates };
inline constexpr Names<Statistic, 7> statisticNames{
    "measure", {"x_end", "x_late", "g_end", "effort", "peak_gain", "settling_time", "updates"}};
inline constexpr Names<Statistic, 7> statisticTitles{
    "measure", {"final x", "late mean of x", "final gain", "effort", "peak gain", "settling time", "updates"}};

} // namespace gainplane
