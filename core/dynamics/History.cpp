#include "core/dynamics/History.h"

#include <algorithm>

namespace gainplane {

void History::add(const Step& step) {
    if (step.duration > 0)
        m_steps.push_back({step.time, step.duration, step.curveOf(U), step.curveOf(V)});

    while (m_steps.size() > 1 && m_steps[1].time < step.timeAt(1) - m_span)
        m_steps.pop_front();
}

Point History::at(double time) const {
    const auto after = std::ranges::upper_bound(m_steps, time, {}, &Entry::time);
    if (after == m_steps.begin())
        return m_start;

    const Entry& entry = after[-1];
    const double fraction = (time - entry.time) / entry.duration;
    return {entry.u(fraction), entry.v(fraction)};
}

} // namespace gainplane
