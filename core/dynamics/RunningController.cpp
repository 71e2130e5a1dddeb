#include "core/dynamics/RunningController.h"

#include "core/support/Tolerances.h"

namespace gainplane {

RunningController::RunningController(const VectorField& field, ReadingErrors errors, Logarithm logarithm)
    : m_field(field), m_errors(std::move(errors)), m_bounds{-never, never} {
    if (field.limits.floor > 0)
        m_bounds.low = logarithm(field.limits.floor);
    if (field.limits.hasCap())
        m_bounds.high = logarithm(field.limits.cap);
}

double RunningController::readingTime(long number, double horizon) const {
    // A reading that only rounding puts before the horizon would otherwise count as an update.
    const double time = static_cast<double>(number) * m_field.limits.period;
    return std::abs(time - horizon) <= formulaRounding * horizon ? horizon : time;
}

double RunningController::read(const Share& share) const {
    return m_field.rate(m_errors ? Share::of(share.x + m_errors()) : share);
}

double RunningController::afterReading(double own, double rate, double origin) const {
    return std::clamp(own + m_field.limits.period * rate, m_bounds.low - origin, m_bounds.high - origin);
}

void RunningController::delay(double time, std::size_t content) {
    if (m_field.limits.delay > 0 && m_field.limits.period == 0)
        holdUntil(time + m_field.limits.delay, content);
}

std::size_t RunningController::receive() {
    const std::size_t content = m_delayed.front().content;
    m_delayed.pop_front();
    return content;
}

Range RunningController::allowedRates(double own, double slack) const {
    return {own - m_bounds.low <= slack ? 0 : -never, m_bounds.high - own <= slack ? 0 : never};
}

bool RunningController::updatesAt(double time, double own, double enacted) {
    // Equal changes can add up to the trigger exactly, which rounding must not hide.
    const double slack = sumRounding * trigger() + (own != enacted ? lastBitsRounding * std::abs(enacted) : 0);
    if (!m_field.limits.updates() || std::abs(own - enacted) < trigger() - slack)
        return false;

    ++m_updates;
    if (m_updateTimes.size() <= mostTimesKept)
        m_updateTimes.push_back(time);
    return true;
}

std::vector<double> RunningController::updateTimes() const {
    return m_updateTimes.size() <= mostTimesKept ? m_updateTimes : std::vector<double>();
}

void RunningController::complete(Measures& measures) const {
    measures.hasUpdates = m_field.limits.updates();
    measures.updates = static_cast<double>(m_updates);
    for (double* gain : {&measures.gEnd, &measures.peakGain})
        *gain = m_field.limits.gains().clamp(*gain);
}

} // namespace gainplane
