#pragma once

#include "core/tuning/Sweep.h"

namespace gainplane {

/// A place on a map, as fractions of its two axes.
struct MapPoint {
    double across = 0;
    double up = 0;
};

struct MapSegment {
    MapPoint from;
    MapPoint to;
};

/// Where a measure crosses `level` on a sweep over two settings, among the cells that reach the target.
std::vector<MapSegment> contourOf(const Sweep& sweep, Measure measure, double level);

/// Which part of a sweep a theorem guarantees, throughout its ranges.
struct GuaranteedRegion {
    std::vector<MapSegment> edge; ///< For a single axis, each spans the whole height.
    bool any = false;
};

GuaranteedRegion guaranteedRegion(const SweepPlan& plan, const Work& work = {});

} // namespace gainplane
