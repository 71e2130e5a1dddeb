#pragma once

#include "core/support/Tolerances.h"
#include <limits>

namespace gainplane {

/// The highest ln g of a run, and the first time at which it was there.
///
/// A run can come back to one height many times: to its cap, to a stair of its trigger, or to the crest of a closed
/// orbit. Such visits differ only by rounding and by the integrator's error, which must not choose among them.
class Peak {
public:
    Peak() = default;
    explicit Peak(double firstLogGain) : m_logGain(firstLogGain) {}

    double logGain() const { return m_logGain; }
    double time() const { return m_time; }

    void consider(double logGain, double time) {
        constexpr double sameHeight = 1e-6;
        m_hasLeft = m_hasLeft || logGain < m_logGain - sameHeight;

        if (logGain > m_logGain + (m_hasLeft ? sameHeight : formulaRounding)) {
            m_time = time;
            m_hasLeft = false;
        }
        if (logGain > m_logGain)
            m_logGain = logGain;
    }

private:
    double m_logGain = -std::numeric_limits<double>::infinity();
    double m_time = 0;
    bool m_hasLeft = false; ///< Whether the gain has fallen from the peak since its time.
};

} // namespace gainplane
