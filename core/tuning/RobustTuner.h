#pragma once

#include "core/tuning/Tuner.h"

namespace gainplane {

/// `tune` for a plan with ranges or several starts, by the exchange method: it tunes for a few cases, searches the
/// box for a worse one, adds that, and repeats. A random model is tuned for the corners. Throws Cancelled.
Tuning tuneOverCases(const SweepPlan& plan, const Goal& goal, const Work& work);

} // namespace gainplane
