#pragma once

#include "core/dynamics/PathThinner.h"
#include "core/dynamics/State.h"

namespace gainplane {

/// Builds a path from the steps of a run, keeping only the nodes that the cubics need.
class PathRecorder {
public:
    /// Only steps within `times` are recorded.
    PathRecorder(const Point& start, std::size_t mostNodes, const Range& times);

    /// For a staircase with more stairs than nodes: its small ones are drawn as a slope.
    void smoothStairs() { m_smoothsStairs = true; }

    void observe(const Step& step);
    Path finish();

private:
    void add(const PathNode& from, PathNode to);

    void keep(const PathNode& node);
    bool canSkipPending(const PathNode& end) const;

    Path m_path;
    PathThinner m_thinner;
    Range m_times;
    bool m_smoothsStairs = false;
    std::vector<PathNode> m_pending; ///< With spans counted from the last node kept.
    int m_pendingTurns = 0;
};

} // namespace gainplane
