#pragma once

#include "core/tuning/Sweep.h"

namespace gainplane {

struct FloorPoint {
    double peak = 0;
    double effort = 0;
};

/// For peak gains over a range, the effort of the cheapest plan that ends in the band in the nominal case. No cell
/// of the sweep that reaches the target lies below that. Empty if the model has no plans, or if its cells differ in
/// more than the controller. Throws Cancelled.
std::vector<FloorPoint> planFloor(const SweepPlan& plan, const Range& peaks, const Work& work = {});

} // namespace gainplane
