#include "core/dynamics/Flow.h"

#include "core/support/Numerics.h"

namespace gainplane {

namespace {

/// Payoffs and horizons within their limits bring the share back from log-odds of about 1e12 at most.
constexpr double noReturnLogOdds = 1e100;

/// Whether the start is an equilibrium to within the rounding of its coordinates.
bool startsAtRest(const Field& field, const Point& start) {
    const auto changesSignNearby = [&start](const auto& f) {
        const double reach = 4e-15 * (1 + std::abs(start.u));
        return sign(f(Share::fromLogOdds(start.u - reach))) * sign(f(Share::fromLogOdds(start.u + reach))) < 0;
    };
    const double gain = start.gain();
    const auto push = [&field, gain](const Share& share) { return field.push(share, gain); };
    return (push(start.share()) == 0 || changesSignNearby(push)) &&
           (start.hasNoGain() || changesSignNearby(field.rate));
}

} // namespace

Flow::Flow(const Field& field, const Point& start, Direction direction)
    : m_field(field), m_timeSign(direction == Direction::Forward ? 1 : -1),
      m_aboveSwitch(field.lever.isAbove(start.u)), m_piece(field.rate.features().pieceAt(start.u)),
      m_shareHeld(std::abs(start.u) >= noReturnLogOdds), m_gainHeld(start.hasNoGain()) {
    if (!m_shareHeld && startsAtRest(field, start))
        m_shareHeld = m_gainHeld = true;
}

void Flow::rates(const State& state, State& result) const {
    const Share share = Share::fromLogOdds(state[0]);
    const double gain = pointOf(state).gain();
    result[0] = m_shareHeld ? 0 : m_timeSign * m_field.push(share, gain, m_field.lever.side(m_aboveSwitch));
    result[1] =
        m_gainHeld ? 0 : m_timeSign * (share.onEdge() ? m_field.rate(share) : m_field.rate.onPiece(m_piece, share));
    result[2] = gain;
}

StateJacobian Flow::jacobian(const State& state) const {
    const double gain = pointOf(state).gain();
    StateJacobian result{};
    if (!m_shareHeld) {
        result[0][0] = divergence(state);
        result[0][1] = m_timeSign * gain * m_field.lever.side(m_aboveSwitch)(Share::fromLogOdds(state[0]));
        result[1][0] = m_gainHeld ? 0 : m_timeSign * m_field.rate.slopeOnPiece(m_piece, state[0]);
    }
    result[2][1] = gain;
    return result;
}

double Flow::divergence(const State& state) const {
    if (m_shareHeld)
        return 0;
    const Point point = pointOf(state);
    return m_timeSign * m_field.pushSlope(point.share(), point.gain(), m_field.lever.side(m_aboveSwitch));
}

Range Flow::region() const {
    Range region = m_field.rate.features().pieces[m_piece].logOdds;

    if (m_field.lever.switches && m_aboveSwitch)
        region.low = std::max(region.low, m_field.lever.boundary.logOdds);
    else if (m_field.lever.switches)
        region.high = std::min(region.high, m_field.lever.boundary.logOdds);
    return region;
}

double Flow::sensitivity() const {
    constexpr double most = 1e6; // beyond this, the rounding of u is the larger error
    const std::vector<Features::Break>& breaks = m_field.rate.features().breaks;

    double largestJump = 1;
    for (std::size_t i = m_piece == 0 ? 0 : m_piece - 1; i <= m_piece && i < breaks.size(); ++i)
        largestJump = std::max(largestJump, std::abs(breaks[i].after - breaks[i].before));
    return std::min(largestJump, most);
}

const Features::Break* Flow::crossBorder(State& state, bool upward) {
    const double border = upward ? region().high : region().low;
    state[0] = border;

    if (m_field.lever.switches && border == m_field.lever.boundary.logOdds)
        m_aboveSwitch = upward;

    const Features& features = m_field.rate.features();
    const Range& piece = features.pieces[m_piece].logOdds;
    if (border != (upward ? piece.high : piece.low))
        return nullptr;
    return &features.breaks[upward ? m_piece++ : --m_piece];
}

bool Flow::holdIfGone(const State& state) {
    if (m_shareHeld || std::abs(state[0]) < noReturnLogOdds)
        return false;
    m_shareHeld = true;
    return true;
}

} // namespace gainplane
