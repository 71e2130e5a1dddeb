#include "core/dynamics/Events.h"

#include "core/support/Numerics.h"

namespace gainplane {

double GainCeiling::crossingIn(const Step& step) {
    constexpr int halvings = 50; // down to the rounding of the fraction
    return bisect([&step](double fraction) { return step.at(fraction)[V] < logGainCeiling; }, {0, 1}, halvings)
        .high;
}

std::optional<double> BorderCrossing::locate(const Step& step) {
    const Range region = m_mode.region(m_field);
    Range bracket{0, 1};
    double outside = step.to[U];

    // A step that turns can leave and come back, or start on a border and end beyond the same one.
    if (step.ratesFrom[U] * step.ratesTo[U] < 0) {
        const double turn = turningFraction(step.to[U] - step.from[U], step.duration * step.ratesFrom[U],
                                            step.duration * step.ratesTo[U]);

        if (const double crest = step.at(turn)[U]; region.contains(crest)) {
            bracket.low = turn;
        } else {
            bracket.high = turn;
            outside = crest;
        }
    }

    if (region.contains(outside))
        return std::nullopt;

    const double border = region.clamp(outside);
    m_upward = outside > border;
    return findZero([&](double fraction) { return step.at(fraction)[U] - border; }, bracket);
}

RunStatus BorderCrossing::apply(double time, State& state) {
    const Range region = m_mode.region(m_field);
    state[U] = m_upward ? region.high : region.low;
    ++m_count;
    const Features::Break* crossed = m_mode.cross(m_field, m_upward);

    m_chatterMean = m_chatter.observe(m_field, crossed, pointOf(state), time);
    if (m_chatterMean) {
        state[V] = m_chatterMean->point.v;
        m_mode.holdsShare = m_mode.holdsGain = true;
        return RunStatus::Running;
    }

    // Backward in time, the field beyond the switch can lead straight back to it.
    const Point point = pointOf(state);
    const double forward = m_field.logOddsRate(point.share(), point.gain(), m_field.lever.side(m_mode.aboveSwitch));
    const bool isTurnedBack = m_direction == Direction::Backward && (m_upward ? forward > 0 : forward < 0);

    return isTurnedBack ? RunStatus::LeftDomain : RunStatus::Running;
}

} // namespace gainplane
