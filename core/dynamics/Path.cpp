#include "core/dynamics/Path.h"

#include <algorithm>

namespace gainplane {

namespace {

inline double hermite(double from, double to, double riseFrom, double riseTo, double fraction) {
    const double rise = to - from;
    // Under stiffness the velocity is noise times a huge rate; the bound keeps that from bending the curve.
    const double most = 4 * std::abs(rise) + 1;
    const double bendFrom = std::clamp(riseFrom - rise, -most, most);
    const double bendTo = std::clamp(rise - riseTo, -most, most);
    return from + fraction * (rise + (1 - fraction) * ((1 - fraction) * bendFrom + fraction * bendTo));
}

Point cubic(const PathNode& from, const PathNode& to, double fraction) {
    return {hermite(from.point.u, to.point.u, to.span * from.velocity.u, to.span * to.velocity.u, fraction),
            hermite(from.point.v, to.point.v, to.span * from.velocity.v, to.span * to.velocity.v, fraction)};
}

bool isClose(double value, double exact) {
    return std::abs(value - exact) <= 3e-5 * (1 + 0.01 * std::abs(exact));
}

} // namespace

Point Path::between(std::size_t index, double fraction) const {
    const PathNode& from = nodes[index];
    const PathNode& to = nodes[index + 1];
    if (thinned)
        return {std::lerp(from.point.u, to.point.u, fraction), std::lerp(from.point.v, to.point.v, fraction)};
    return cubic(from, to, fraction);
}

Point Path::at(double time) const {
    const auto after = std::ranges::upper_bound(nodes, time, {}, &PathNode::time);
    if (after == nodes.begin() || after == nodes.end())
        return after == nodes.begin() ? nodes.front().point : nodes.back().point;
    const auto index = static_cast<std::size_t>(after - nodes.begin()) - 1;
    return between(index, (time - nodes[index].time) / (after->time - nodes[index].time));
}

PathRecorder::PathRecorder(const Point& start, std::size_t mostNodes) : m_mostNodes(mostNodes) {
    m_path.nodes.push_back({.point = start});
}

bool PathRecorder::canSkipPending(const PathNode& end) const {
    const auto fits = [&](const PathNode& skipped) {
        const Point guess = cubic(m_path.nodes.back(), end, skipped.span / end.span);
        return isClose(guess.u, skipped.point.u) && isClose(guess.v, skipped.point.v);
    };
    // Steps that shrink or grow fast crowd at one end, where any cubic fits; so the one nearest the middle is
    // tested too.
    const auto middle = std::ranges::lower_bound(m_pending, end.span / 2, {}, &PathNode::span);
    return m_pending.size() < 64 && fits(m_pending[m_pending.size() / 2]) &&
           fits(middle == m_pending.end() ? m_pending.back() : *middle);
}

void PathRecorder::observe(const Step& step) {
    const Point velocityFrom = pointOf(step.ratesFrom);
    const PathNode& last = m_pending.empty() ? m_path.nodes.back() : m_pending.back();
    if (last.velocity != velocityFrom) {
        // The start, or a corner at the switch: the node stands twice, once with each velocity.
        const PathNode corner{step.time, 0, pointOf(step.from), velocityFrom};
        if (!m_pending.empty()) {
            keep(m_pending.back());
            keep(corner);
        } else {
            m_path.nodes.back() = corner;
        }
    }
    const double before = m_pending.empty() ? 0 : m_pending.back().span;
    PathNode end{step.timeAt(1), before + step.duration, pointOf(step.to), pointOf(step.ratesTo)};
    if (!m_pending.empty() && !canSkipPending(end)) {
        keep(m_pending.back());
        end.span = step.duration;
    }
    m_pending.push_back(end);
}

void PathRecorder::keep(const PathNode& node) {
    std::vector<PathNode>& nodes = m_path.nodes;
    if (++m_offered % m_stride == 0)
        nodes.push_back(node);
    m_pending.clear();
    if (nodes.size() < m_mostNodes)
        return;
    for (std::size_t i = 1; 2 * i < nodes.size(); ++i)
        nodes[i] = nodes[2 * i];
    nodes.resize((nodes.size() + 1) / 2);
    m_stride *= 2;
    m_path.thinned = true;
}

Path PathRecorder::finish() {
    if (!m_pending.empty())
        m_path.nodes.push_back(m_pending.back());
    m_path.nodes.shrink_to_fit();
    return std::move(m_path);
}

} // namespace gainplane
