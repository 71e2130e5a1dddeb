#pragma once

#include "core/dynamics/VectorField.h"
#include "core/support/Range.h"

#include <bit>
#include <utility>

namespace gainplane {

/// Under a trigger, with neither a delay nor a period, the state just after an update decides all that follows. So
/// a run that comes back to such a state is periodic, and need not be watched any longer. The state after each
/// update is compared with the one after update 1, 2, 4, 8 and so on, whichever came last. This is Brent's way to
/// find a cycle.
class Recurrence {
public:
    explicit Recurrence(long updates) : m_updates(updates) {}

    /// To be called after each step, with the number of updates so far. True once the run has come back.
    bool observe(const Point& point, long updates) {
        // Even thousands of such misses add up to far less than a swing.
        constexpr double agreement = 1e-6;
        m_logOdds = m_logOdds.including(point.u);
        if (std::exchange(m_updates, updates) == updates)
            return false;

        if (m_seen > 0 && std::abs(point.v - m_kept.v) < sumRounding &&
            std::abs(point.u - m_kept.u) < agreement * m_logOdds.size())
            return true;
        if (std::has_single_bit(++m_seen)) {
            m_kept = point;
            m_logOdds = {point.u, point.u};
        }
        return false;
    }

    /// Those of the cycle.
    Range shares() const { return {Share::fromLogOdds(m_logOdds.low).x, Share::fromLogOdds(m_logOdds.high).x}; }

private:
    long m_updates;
    unsigned m_seen = 0;
    Point m_kept;
    Range m_logOdds; ///< Since the state that is kept.
};

} // namespace gainplane
