#pragma once

#include "core/dynamics/Path.h"
#include "core/model/Model.h"

namespace gainplane {

/// How far some points reach, for fitting the view to them.
struct Extent {
    Range logOdds{-4, 4};
    std::optional<Range> logGain;

    static Extent of(const Path& path, const Start& start) {
        Extent extent;
        for (const PathNode& node : path.nodes)
            extent.add(node.point, (start.x == 0 || start.x == 1) && std::abs(node.point.u) > 15);
        return extent;
    }

    void add(const Point& point, bool isLeavingEdge = false) {
        // A departure from an edge begins infinitely far out, and is shown from where it can be seen.
        if (std::abs(point.u) < edgeLogOdds && !isLeavingEdge)
            logOdds = logOdds.including(point.u);
        if (!point.hasNoGain())
            logGain = logGain.value_or(Range{point.v, point.v}).including(point.v);
    }

    void include(const Extent& other) {
        logOdds = logOdds.including(other.logOdds.low).including(other.logOdds.high);
        if (other.logGain)
            logGain = logGain.value_or(*other.logGain).including(other.logGain->low).including(other.logGain->high);
    }
};

} // namespace gainplane
