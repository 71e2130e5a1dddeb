#pragma once

#include "core/dynamics/Path.h"
#include "core/dynamics/State.h"

namespace gainplane {

/// The states of a run at even times. A random run turns at every switch, so it cannot be thinned as a smooth one
/// is.
class Sampler {
public:
    Sampler(double horizon, std::size_t intervals) : m_horizon(horizon), m_intervals(intervals) {}

    void observe(const Step& step);

    double timeOf(std::size_t index) const {
        return m_horizon * static_cast<double>(index) / static_cast<double>(m_intervals);
    }

    /// Fewer than asked for while the run lasts, and if it stops early.
    const std::vector<Point>& points() const { return m_points; }

    /// Up to where the run ended.
    Path path() const;

private:
    double m_horizon;
    std::size_t m_intervals;
    std::vector<Point> m_points;
    PathNode m_end;
};

} // namespace gainplane
