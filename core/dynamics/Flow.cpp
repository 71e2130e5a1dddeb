#include "core/dynamics/Flow.h"

#include "core/support/Numerics.h"

namespace gainplane {

namespace {

/// Whether the start is an equilibrium to within the rounding of its coordinates.
bool startsAtRest(const Field& field, const Point& start) {
    const auto changesSignNearby = [&start](const auto& function) {
        const double rounding = 4e-15 * (1 + std::abs(start.u));
        return sign(function(Share::fromLogOdds(start.u - rounding))) *
                   sign(function(Share::fromLogOdds(start.u + rounding))) <
               0;
    };
    const auto logOddsRate = [&](const Share& share) { return field.logOddsRate(share, start.gain()); };

    return (logOddsRate(start.share()) == 0 || changesSignNearby(logOddsRate)) &&
           (start.hasNoGain() || changesSignNearby(field.rate));
}

} // namespace

Flow::Flow(const Field& field, const Point& start, Direction direction, const Chatter::Limits& chatter)
    : m_field(field), m_features(field.rate.features()),
      m_timeSign(direction == Direction::Forward ? 1 : -1), m_mode{.aboveSwitch = field.lever.isAbove(start.u),
                                                                   .piece = m_features.pieceAt(start.u),
                                                                   .holdsShare =
                                                                       std::abs(start.u) >= noReturnLogOdds,
                                                                   .holdsGain = start.hasNoGain()} {
    if (!m_mode.holdsShare && startsAtRest(field, start))
        m_mode.holdsShare = m_mode.holdsGain = true;

    addEvent<GainCeiling>();
    addEvent<ShareAbsorbed>(m_mode);
    if (field.lever.switches || !m_features.breaks.empty())
        m_crossing = &addEvent<BorderCrossing>(field, m_mode, direction, chatter);
}

void Flow::rates(double /*time*/, const State& state, State& result) const {
    const Share share = Share::fromLogOdds(state[U]);
    const double gain = pointOf(state).gain();

    result = {0, 0, gain};
    if (!m_mode.holdsShare)
        result[U] = m_timeSign * m_field.logOddsRate(share, gain, m_field.lever.side(m_mode.aboveSwitch));
    if (!m_mode.holdsGain)
        result[V] = m_timeSign * (share.onEdge() ? m_field.rate(share) : m_field.rate.onPiece(m_mode.piece, share));
}

StateJacobian Flow::jacobian(const State& state) const {
    const Share share = Share::fromLogOdds(state[U]);
    const double gain = pointOf(state).gain();
    const Linear& lever = m_field.lever.side(m_mode.aboveSwitch);

    StateJacobian result{};
    result[Effort][V] = gain;
    if (m_mode.holdsShare)
        return result;

    result[U][U] = divergence(state);
    result[U][V] = m_timeSign * m_field.responsiveness(share, gain, lever) * gain * lever(share);
    if (!m_mode.holdsGain)
        result[V][U] = m_timeSign * m_field.rate.slopeOnPiece(m_mode.piece, state[U]);
    return result;
}

double Flow::divergence(const State& state) const {
    const Share share = Share::fromLogOdds(state[U]);
    const double gain = pointOf(state).gain();
    const Linear& lever = m_field.lever.side(m_mode.aboveSwitch);

    return m_timeSign * m_field.responsiveness(share, gain, lever) * m_field.advantageSlope(share, gain, lever);
}

/// A departure from an unstable equilibrium starts far below the tolerance, where the error estimate is blind.
double Flow::limitStep(const State& state, const State& rates, double proposed) const {
    constexpr double unseenMove = 1e-4;   // in u
    constexpr double growthPerStep = 0.2; // in e-foldings of the distance

    if (rates[U] == 0 || std::abs(rates[U]) * proposed >= unseenMove)
        return proposed;

    const double growthRate = divergence(state);
    return growthRate > 0 ? std::min(proposed, growthPerStep / growthRate) : proposed;
}

/// No step may leap over a feature of φ.
bool Flow::admits(const State& from, const State& rates, const Attempt& attempt, double size) const {
    if (m_features.isEmpty())
        return true;

    Range reach = m_features.reachFrom(from[U]);

    // Far enough beyond the region to locate its border, but not so far that the stages all miss the region.
    if (const Range region = m_mode.region(m_field); std::isfinite(region.size())) {
        const double rounding = 1e-14 * (1 + std::abs(region.low));
        const double margin = std::max(region.size() / 2, rounding);
        reach = {std::max(reach.low, region.low - margin), std::min(reach.high, region.high + margin)};
    }

    // A step that turns reaches farther than its end, though not as far as its first velocity would take it.
    const bool turns = rates[U] * attempt.ratesAtEnd[U] < 0;
    return reach.contains(attempt.to[U]) && (!turns || reach.contains(from[U] + size * rates[U]));
}

/// An error in u shifts the moment at which a jump of φ is met, and so passes into ln g multiplied by the jump.
double Flow::sensitivity() const {
    constexpr double most = 1e6; // beyond this, the rounding of u is the larger error
    const std::vector<Features::Break>& breaks = m_features.breaks;
    const std::size_t piece = m_mode.piece;

    double largestJump = 1;
    for (std::size_t i = piece == 0 ? 0 : piece - 1; i <= piece && i < breaks.size(); ++i)
        largestJump = std::max(largestJump, std::abs(breaks[i].after - breaks[i].before));
    return std::min(largestJump, most);
}

} // namespace gainplane
