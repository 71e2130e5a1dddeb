#pragma once

#include "core/dynamics/Path.h"
#include "core/support/Numerics.h"
#include "core/support/Tolerances.h"

#include <optional>
#include <utility>

namespace gainplane {

/// How far a run ranges when it is continued past its horizon. This judges one that never gets to the end of time,
/// because recurring events or an oscillation keep its steps short. The latest stretch of steps is compared with
/// all that came before.
class Swings {
public:
    void observe(const Point& point, double duration) {
        const Point seen{point.share().x, point.v};
        if (!m_latest.reach)
            m_first = point;
        m_latest.reach = m_latest.reach.value_or(Envelope::of(seen)).including(seen);
        m_latest.duration += duration;

        // The implicit method moves a gain that stands still by rounding errors, which are no turns.
        const double change = point.v - std::exchange(m_last, point).v;
        const int direction = std::abs(change) > roundingOfLogarithm(point.v) ? sign(change) : 0;
        if (direction != 0 && std::exchange(m_direction, direction) == -direction)
            ++m_latest.turns;
    }

    /// Ends the latest stretch, and begins another.
    void beginStretch() {
        if (const auto& latest = m_latest.reach)
            m_earlier.reach = m_earlier.reach.value_or(*latest).including(*latest);
        m_earlier.duration += m_latest.duration;
        m_latest = {};
    }

    /// Whether the latest stretch oscillates within what the earlier ones covered, or has all but come to rest.
    /// It may overstep that by the part `slack` of its size.
    bool areBounded(double slack) const {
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

    /// The shares of the latest stretch, of which there must be a step.
    Range shares() const { return m_latest.reach.value_or(Envelope()).u; }

private:
    struct Stretch {
        std::optional<Envelope> reach; ///< In x and v, since a run that converges to an edge goes on for ever in u.
        double duration = 0;
        int turns = 0; ///< Of the gain.
    };

    /// All but still, and not starting to move. What is left in the end is the integrator's own error, which does
    /// not shrink any further.
    static bool hasDiedDown(const Range& earlier, const Range& later) {
        constexpr double still = 1e-6;
        constexpr double integratorNoise = 2e-7;
        return later.size() < integratorNoise || (later.size() < still && later.size() <= earlier.size() / 2);
    }

    static bool staysWithin(const Range& earlier, const Range& later, double slack) {
        const double room = slack * earlier.size() + sumRounding;
        return later.low >= earlier.low - room && later.high <= earlier.high + room;
    }

    Stretch m_earlier;
    Stretch m_latest;
    Point m_first; ///< Of the latest stretch.
    Point m_last;
    int m_direction = 0;
};

} // namespace gainplane
