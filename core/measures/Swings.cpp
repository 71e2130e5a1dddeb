#include "core/measures/Swings.h"

#include "core/support/Numerics.h"
#include "core/support/Tolerances.h"

#include <utility>

namespace gainplane {

namespace {

/// All but still, and not starting to move. What is left in the end is the integrator's own error, which does not
/// shrink any further.
bool hasDiedDown(const Range& earlier, const Range& later) {
    constexpr double still = 1e-6;
    constexpr double integratorNoise = 2e-7;
    return later.size() < integratorNoise || (later.size() < still && later.size() <= earlier.size() / 2);
}

bool staysWithin(const Range& earlier, const Range& later, double slack) {
    const double room = slack * earlier.size() + sumRounding;
    return later.low >= earlier.low - room && later.high <= earlier.high + room;
}

} // namespace

void Swings::observe(const Point& point, double duration) {
    const Point seen{point.share().x, point.v};
    if (!m_latest.reach)
        m_first = point;
    m_latest.reach = m_latest.reach.value_or(Envelope::of(seen)).including(seen);
    m_latest.duration += duration;

    const int direction = sign(point.v - std::exchange(m_last, point).v);
    if (direction != 0 && std::exchange(m_direction, direction) == -direction)
        ++m_latest.turns;
}

void Swings::beginStretch() {
    if (const auto& latest = m_latest.reach)
        m_earlier.reach = m_earlier.reach.value_or(*latest).including(*latest);
    m_earlier.duration += m_latest.duration;
    m_latest = {};
}

bool Swings::areBounded(double slack) const {
    constexpr int turnsOfAnOscillation = 8;
    const auto& earlier = m_earlier.reach;
    const auto& later = m_latest.reach;

    // A stretch that covers much less time than the earlier ones shows nothing of the long run.
    if (!earlier || !later || m_latest.duration < m_earlier.duration / 4)
        return false;
    if (m_latest.turns >= turnsOfAnOscillation && staysWithin(earlier->u, later->u, slack) &&
        staysWithin(earlier->v, later->v, slack))
        return true;

    // A run that is leaving an edge is too near to it for that to show in x.
    const bool leavesEdge = std::abs(m_last.u) < std::abs(m_first.u) - 0.1;
    return !leavesEdge && hasDiedDown(earlier->u, later->u) && hasDiedDown(earlier->v, later->v);
}

Range Swings::shares() const {
    return m_latest.reach.value_or(Envelope()).u;
}

} // namespace gainplane
