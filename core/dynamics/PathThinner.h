#pragma once

#include "core/dynamics/Path.h"

namespace gainplane {

/// Keeps a growing path within a number of nodes by leaving out whole revolutions, the most redundant first.
/// Leaving out single nodes would join the rest by lines that the run never took.
class PathThinner {
public:
    /// `times` is what the summary must cover.
    PathThinner(std::size_t mostNodes, const Range& times) : m_mostNodes(mostNodes), m_times(times) {}

    /// To be called whenever nodes have been added.
    void limit(Path& path);

    /// Completes the summary.
    void finish(Path& path);

private:
    void summarise(Path& path);

    std::size_t m_mostNodes;
    Range m_times;
    std::size_t m_summarised = 0; ///< The node up to which the summary is complete.
    double m_spacing = 1e-4;      ///< In u and v: a revolution nearer than this to one that is kept is left out.
};

} // namespace gainplane
