#include "core/dynamics/PathRecorder.h"

#include <algorithm>
#include <cmath>

namespace gainplane {

namespace {

/// In u and v: a small fraction of a pixel at any ordinary zoom.
constexpr double drawingTolerance = 3e-5;

constexpr std::size_t mostPending = 64;

bool isClose(const Point& point, const Point& exact) {
    const auto isNear = [](double value, double right) {
        return std::abs(value - right) <= drawingTolerance * (1 + 0.01 * std::abs(right));
    };
    return isNear(point.u, exact.u) && isNear(point.v, exact.v);
}

bool turns(const PathNode& from, const PathNode& to) {
    return from.velocity.u * to.velocity.u < 0 || from.velocity.v * to.velocity.v < 0;
}

} // namespace

PathRecorder::PathRecorder(const Point& start, std::size_t mostNodes, const Range& times)
    : m_path{{{.point = start}}}, m_thinner(mostNodes, times), m_times(times) {}

bool PathRecorder::canSkipPending(const PathNode& end) const {
    const auto fits = [&](const PathNode& skipped) {
        return isClose(interpolate(m_path.nodes.back(), end, skipped.span / end.span), skipped.point);
    };

    if (m_pending.size() >= mostPending)
        return false;

    // A swing out and back can lie between any two samples.
    if (m_pendingTurns >= 2)
        return std::ranges::all_of(m_pending, fits);

    // Steps that shrink or grow fast crowd at one end, where any cubic fits; so the middle in time is tested too.
    const auto middle = std::ranges::lower_bound(m_pending, end.span / 2, {}, &PathNode::span);
    return fits(m_pending[m_pending.size() / 2]) && fits(middle == m_pending.end() ? m_pending.back() : *middle);
}

void PathRecorder::observe(const Step& step) {
    if (step.timeAt(1) < m_times.low || step.time > m_times.high)
        return;

    PathNode from{step.time, 0, pointOf(step.from), pointOf(step.ratesFrom)};
    PathNode to{step.timeAt(1), step.duration, pointOf(step.to), pointOf(step.ratesTo)};

    // Under stiffness the field at a step's ends is its error times a huge rate, and no guide to the curve.
    if (step.isImplicit && step.duration > 0) {
        constexpr double reach = 1e-3;
        const auto slope = [&step](const Point& before, const Point& after) {
            return Point{(after.u - before.u) / reach / step.duration,
                         (after.v - before.v) / reach / step.duration};
        };

        to.velocity = slope(pointOf(step.at(1 - reach)), to.point);
        from.velocity = slope(from.point, pointOf(step.at(reach)));

        // A kink too small to see is not worth a second node.
        if (!m_pending.empty() && m_pending.back().point == from.point) {
            const PathNode joined{from.time, 0, from.point, m_pending.back().velocity};
            if (isClose(interpolate(joined, to, 1.0 / 3), interpolate(from, to, 1.0 / 3)))
                from = joined;
        }
    }

    constexpr double unseenStair = 0.02; // in v
    if (m_smoothsStairs && !m_pending.empty() && step.duration > 0 &&
        std::abs(from.point.v - m_pending.back().point.v) < unseenStair) {
        from.point = m_pending.back().point;
        from.velocity = m_pending.back().velocity;
        to.velocity.v = (to.point.v - from.point.v) / step.duration;
    }
    add(from, to);
}

void PathRecorder::add(const PathNode& from, PathNode to) {
    const PathNode& last = m_pending.empty() ? m_path.nodes.back() : m_pending.back();

    // At a corner the node stands twice, once with each velocity.
    if (m_pending.empty()) {
        m_path.nodes.back() = from;
    } else if (last.velocity != from.velocity || last.point != from.point) {
        keep(m_pending.back());
        keep(from);
    }

    const double duration = to.span;
    const int turning = turns(from, to) ? 1 : 0;
    m_pendingTurns += turning;

    if (!m_pending.empty()) {
        to.span += m_pending.back().span;
        if (!canSkipPending(to)) {
            keep(m_pending.back());
            to.span = duration;
            m_pendingTurns = turning;
        }
    }
    m_pending.push_back(to);
}

void PathRecorder::keep(const PathNode& node) {
    m_path.nodes.push_back(node);
    m_pending.clear();
    m_pendingTurns = 0;
    m_thinner.limit(m_path);
}

Path PathRecorder::finish() {
    if (!m_pending.empty())
        m_path.nodes.push_back(m_pending.back());

    m_thinner.finish(m_path);
    m_path.nodes.shrink_to_fit();
    return std::move(m_path);
}

} // namespace gainplane
