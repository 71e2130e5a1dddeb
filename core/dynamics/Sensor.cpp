#include "core/dynamics/Sensor.h"

#include "core/support/Tolerances.h"

namespace gainplane {

Sensor::Sensor(const VectorField& field, const Mode& mode, RunningController& controller, double start)
    : m_field(field), m_mode(mode), m_controller(controller), m_delay(field.limits.delay), m_piece(mode.piece) {
    m_history.restart(start, m_delay);
    scheduleDelayedEvent(0);
}

double Sensor::guessAt(double time) const {
    return m_guess && time > m_guess->time ? m_guess->at(time) : m_history.at(time);
}

double Sensor::read(double time, double logOdds) const {
    if (m_delay == 0)
        return logOdds;
    if (!m_looksIntoStep)
        return m_history.delayed(time);

    // Only the change over the delay is guessed, so the shorter that is, the less the guess matters.
    return logOdds - (guessAt(time) - guessAt(time - m_delay));
}

double Sensor::rateSlope(double time, double logOdds) const {
    if (m_delay == 0)
        return m_field.rate.slopeOnPiece(m_mode.piece, logOdds);
    return m_looksIntoStep ? m_field.rate.slopeOnPiece(m_piece, read(time, logOdds)) : 0;
}

Range Sensor::unread(double logOdds) const {
    return m_delay == 0 ? Range{logOdds, logOdds} : m_history.range().including(logOdds);
}

double Sensor::limitStep(double time, double proposed) const {
    if (m_field.limits.period > 0 || m_delay == 0)
        return proposed;

    const double shortestResolved = termRounding * time;
    return std::min(proposed, std::max(m_history.longestStepFrom(time), shortestResolved));
}

bool Sensor::looksInto(double size) {
    m_guess.reset();
    m_looksIntoStep = m_delay > 0 && size > m_delay && m_field.limits.period == 0;
    return m_looksIntoStep;
}

double Sensor::learnFrom(const Step& attempt) {
    const ode::History::Entry next{attempt.time, attempt.duration, attempt.curveOf(U)};
    const auto rateAt = [&](double fraction) {
        return rateOn(m_piece, Share::fromLogOdds(read(attempt.timeAt(fraction), next.curve(fraction))));
    };

    const std::array before{rateAt(0.5), rateAt(1)};
    m_guess = next;
    return attempt.duration * std::max(std::abs(rateAt(0.5) - before[0]), std::abs(rateAt(1) - before[1])) / 2;
}

void Sensor::remember(const Step& step) {
    if (m_delay > 0)
        m_history.add({step.time, step.duration, step.curveOf(U)});
    m_looksIntoStep = false;
}

RunStatus Sensor::apply(double /*time*/, State& /*state*/) {
    m_piece = m_controller.receive();
    return RunStatus::Running;
}

} // namespace gainplane
