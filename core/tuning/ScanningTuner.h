#pragma once

#include "core/tuning/Tuner.h"

namespace gainplane {

/// `tune` for a deterministic model, under the plan's cases as they stand. Throws Cancelled.
Tuning tuneDeterministicModel(const SweepPlan& plan, const Goal& goal, const Work& work);

} // namespace gainplane
