#pragma once

#include "core/tuning/Tuner.h"

namespace gainplane {

/// `tune` for a random model.
///
/// The cells share their random numbers, so the best of them is partly fitted to those. An answer is therefore
/// checked on a fresh seed, with more runs, and its figures are those of the check. Throws Cancelled.
Tuning tuneRandomModel(const SweepPlan& plan, const Goal& goal, const Work& work);

} // namespace gainplane
