#pragma once

#include "core/dynamics/Path.h"
#include "core/dynamics/State.h"
#include "core/support/Tolerances.h"

namespace gainplane {

/// The states of a run at even times. A random run turns at every switch, so it cannot be thinned as a smooth one
/// is.
class Sampler {
public:
    Sampler(double horizon, std::size_t intervals) : m_horizon(horizon), m_intervals(intervals) {}

    void observe(const Step& step) {
        observe(step, [](double /*fraction*/) {});
    }

    /// Also tells `visit` the fraction of the step at which each new sample lies.
    template <class Visit>
    void observe(const Step& step, const Visit& visit) {
        m_end = {.time = step.timeAt(1), .point = pointOf(step.to)};

        while (m_points.size() <= m_intervals && timeOf(m_points.size()) <= m_end.time * (1 + sumRounding)) {
            const double elapsed = timeOf(m_points.size()) - step.time;
            const double fraction = step.duration > 0 ? Range().clamp(elapsed / step.duration) : 0;
            m_points.push_back(pointOf(step.at(fraction)));
            visit(fraction);
        }
    }

    double timeOf(std::size_t index) const {
        return m_horizon * static_cast<double>(index) / static_cast<double>(m_intervals);
    }

    /// Fewer than asked for while the run lasts, and if it stops early.
    const std::vector<Point>& points() const { return m_points; }

    /// Up to where the run ended.
    Path path() const {
        Path path;
        const auto add = [&path](double time, const Point& point) {
            path.nodes.push_back(
                {.time = time, .span = path.nodes.empty() ? 0 : time - path.nodes.back().time, .point = point});
        };

        for (std::size_t index = 0; index < m_points.size(); ++index)
            add(timeOf(index), m_points[index]);
        if (m_points.size() <= m_intervals)
            add(m_end.time, m_end.point);
        return path;
    }

private:
    double m_horizon;
    std::size_t m_intervals;
    std::vector<Point> m_points;
    PathNode m_end;
};

} // namespace gainplane
