#pragma once

#include "core/support/Names.h"

namespace gainplane {

/// The costs of a run that can be mapped, limited and minimised.
enum class Measure { Effort, PeakGain, FinalGain, SettlingTime };
inline constexpr Names<Measure, 4> measureNames{"measure", {"effort", "peak_gain", "g_end", "settling_time"}};
inline constexpr Names<Measure, 4> measureTitles{"measure", {"effort", "peak gain", "final gain", "settling time"}};

} // namespace gainplane
