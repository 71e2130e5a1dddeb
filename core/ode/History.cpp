#include "core/ode/History.h"

#include <algorithm>
#include <limits>

namespace gainplane::ode {

void History::restart(double start, double delay) {
    m_start = start;
    m_delay = delay;
    m_steps.clear();
    m_first = m_hint = 0;
}

void History::add(const Entry& step) {
    // A step that is too short to change t is not kept, since a later reading sees it as a jump.
    if (step.time + step.duration == step.time)
        return;

    m_steps.push_back(step);
    while (size() > 1 && m_steps[m_first + 1].time < step.time + step.duration - m_delay)
        ++m_first;

    constexpr std::size_t worthMoving = 32;
    if (m_first > size() + worthMoving) {
        m_steps.erase(m_steps.begin(), m_steps.begin() + static_cast<std::ptrdiff_t>(m_first));
        m_first = m_hint = 0;
    }
}

std::size_t History::countUpTo(double time) const {
    while (m_hint < m_steps.size() && m_steps[m_hint].time <= time)
        ++m_hint;
    while (m_hint > 0 && m_steps[m_hint - 1].time > time)
        --m_hint;
    return m_hint;
}

double History::at(double time) const {
    if (time <= 0 || m_steps.empty())
        return m_start;

    // The steps' ends are rounded, which for a very short one is a large part of it.
    const std::size_t count = std::max<std::size_t>(countUpTo(time), 1);
    const Entry& entry = m_steps[count - 1];
    return count < m_steps.size() && time > entry.time + entry.duration ? entry.curve(1) : entry.at(time);
}

double History::longestStepFrom(double time) const {
    constexpr std::size_t stepsAhead = 3;
    const double past = time - m_delay;
    const std::size_t limit = countUpTo(past) + stepsAhead;
    return limit < m_steps.size() ? m_steps[limit].time - past : std::numeric_limits<double>::infinity();
}

Range History::range() const {
    if (m_steps.empty())
        return {m_start, m_start};

    const double oldest = m_steps[m_first].curve(0);
    Range range{oldest, oldest};
    for (std::size_t i = m_first; i < m_steps.size(); ++i)
        range = range.including(m_steps[i].curve(0.5)).including(m_steps[i].curve(1));
    return range;
}

} // namespace gainplane::ode
