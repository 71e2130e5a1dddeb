#pragma once

#include "core/dynamics/Integrator.h"

#include <vector>

namespace gainplane {

struct PathNode {
    double time = 0;
    double span = 0; ///< Since the node before. It is exact where `time` cannot resolve it.
    Point point;
    Point velocity;
};

/// A solution kept for drawing: few nodes, between which cubics in (u, v) stay true at any ordinary zoom.
struct Path {
    std::vector<PathNode> nodes;
    bool thinned = false; ///< Too long to keep whole, so the nodes are joined by straight lines.

    /// The point at this fraction of the way from node `index` to the next.
    Point between(std::size_t index, double fraction) const;

    /// Before the first node and after the last, those nodes.
    Point at(double time) const;
};

/// Builds a path from the steps of a run, keeping only the nodes that the cubics need.
class PathRecorder {
public:
    PathRecorder(const Point& start, std::size_t mostNodes);

    void observe(const Step& step);
    Path finish();

private:
    void keep(const PathNode& node);
    bool canSkipPending(const PathNode& end) const;

    Path m_path;
    std::vector<PathNode> m_pending; ///< With spans counted from the last node kept.
    std::size_t m_mostNodes;
    std::size_t m_stride = 1;
    std::size_t m_offered = 0;
};

} // namespace gainplane
