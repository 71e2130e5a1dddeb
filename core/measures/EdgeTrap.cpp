#include "core/measures/EdgeTrap.h"

namespace gainplane {

namespace {

constexpr Share atEdge{0, 1, -edgeLogOdds};

/// φ can jump at the edge, as sign(x) does, so its limit there is taken from beside it.
constexpr Share besideEdge{0, 1, -edgeLogOdds / 2};

/// Near enough for only the leading power of x to count, and far enough for its products not to underflow.
constexpr double justInside = 1e-100;

/// With ψ(0) = 0, a run nearer than this changes its gain too slowly to make a repelling edge attract in time.
constexpr double gainFrozenWithin = 1e-12;

/// ψ over the rate at which x falls: about the relative change in the gain that is still to come.
constexpr double settledGain = 1e-9;

} // namespace

EdgeTrap::EdgeTrap(const VectorField& field, const Point& point)
    : m_field(field), m_mirrored(point.u > 0), m_share(Share::fromLogOdds(-std::abs(point.u))), m_point(point),
      m_gain(point.gain()) {
    if (!point.hasNoGain())
        m_edgeRate = field.rate(unmirrored(m_share.onEdge() ? atEdge : besideEdge));
}

double EdgeTrap::lever(const Share& share) const {
    return (m_mirrored ? -1 : 1) * m_field.lever(unmirrored(share));
}

double EdgeTrap::advantage(const Share& share, double gain) const {
    return (m_mirrored ? -1 : 1) * m_field.logOddsRate(unmirrored(share), gain);
}

/// Δ is linear in x, so it is negative all the way if it is at both ends.
bool EdgeTrap::leadsToEdge(double gain) const {
    return advantage(atEdge, gain) < 0 && advantage(m_share, gain) < 0;
}

bool EdgeTrap::canHold() const {
    return m_edgeRate <= 0 && advantage(atEdge, finalGain()) <= 0 &&
           advantage(Share::of(justInside), finalGain()) <= 0;
}

Hold EdgeTrap::decide() const {
    if (m_share.onEdge())
        return m_edgeRate > 0 ? Hold::Runaway : Hold::Held;

    if (m_edgeRate > 0) {
        const bool isTrapped =
            isTrappedInStrip(m_share) || isTrappedInStrip(Share::of(reach)) || isTrappedByConformity();
        return isTrapped ? Hold::Runaway : Hold::Undecided;
    }

    const double transverseRate = advantage(atEdge, finalGain());
    if (transverseRate > 0 && m_edgeRate == 0 && isWithin(gainFrozenWithin))
        return Hold::NotHeld;
    if (transverseRate >= 0)
        return Hold::Undecided;

    const Range rates = ratesUpTo(m_share);
    if (m_edgeRate == 0) {
        const bool gainHasSettled = std::max(-rates.low, rates.high) <= settledGain * std::abs(transverseRate);
        return gainHasSettled && leadsToEdge(m_gain) ? Hold::Held : Hold::Undecided;
    }

    // The gain fades in the end. Until then it must either help, or be too small to do harm and not grow.
    const bool gainIsHarmless = lever(m_share) <= 0 || (rates.high <= 0 && leadsToEdge(m_gain));
    return leadsToEdge(0) && lever(atEdge) <= 0 && gainIsHarmless ? Hold::Held : Hold::Undecided;
}

/// The values of ψ between the edge and a share.
Range EdgeTrap::ratesUpTo(const Share& border) const {
    if (m_point.hasNoGain())
        return {0, 0};

    return m_field.rate.valuesBetween(unmirrored(besideEdge), unmirrored(border));
}

/// In the strip from the edge to `border` the gain grows. If x′ ≤ 0 on the border now, and more gain only lowers
/// it, the run can never leave.
bool EdgeTrap::isTrappedInStrip(const Share& border) const {
    // Where x has underflowed and W vanishes on the edge, W's slope has the sign that W would have.
    const bool isUnresolved = border.x == 0 && lever(atEdge) == 0;
    const double leverOnBorder = isUnresolved ? m_field.lever.near(unmirrored(m_share)).slope() : lever(border);

    return leverOnBorder <= 0 && advantage(border, m_gain) <= 0 && ratesUpTo(border).low > 0;
}

/// Conformity that rewards leaving has W = W′·x. Its force w = g·W obeys
///
///     w′ = w·(ψ + D + w),
///
/// so it dies out if the bracket is negative now, however fast the gain grows.
bool EdgeTrap::isTrappedByConformity() const {
    const double force = std::exp(m_point.v + m_share.logX()) * m_field.lever.near(unmirrored(m_share)).slope();
    if (lever(atEdge) != 0 || !(force >= 0))
        return false;

    const Linear game = m_mirrored ? m_field.advantage.mirrored() : m_field.advantage;
    const Range rates = ratesUpTo(m_share);
    return rates.high + std::max(game.atZero, game(m_share)) + force < 0 && rates.low > 0;
}

} // namespace gainplane
