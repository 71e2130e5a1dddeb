#include "core/stochastic/Sampler.h"

#include "core/support/Tolerances.h"

namespace gainplane {

void Sampler::observe(const Step& step) {
    m_end = {.time = step.timeAt(1), .point = pointOf(step.to)};

    while (m_points.size() <= m_intervals && timeOf(m_points.size()) <= m_end.time * (1 + sumRounding)) {
        const double elapsed = timeOf(m_points.size()) - step.time;
        m_points.push_back(pointOf(step.at(step.duration > 0 ? Range().clamp(elapsed / step.duration) : 0)));
    }
}

Path Sampler::path() const {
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

} // namespace gainplane
