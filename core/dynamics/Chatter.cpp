#include "core/dynamics/Chatter.h"

#include "core/support/Numerics.h"

#include <cmath>
#include <utility>

namespace gainplane {

namespace {

/// In log-odds. Far inside any band, so that the swings that are left out cannot change the settling time.
constexpr double negligibleShareSwing = 1e-4;

/// Relative growth of the swing in one period that is still only the integrator's error on a closed orbit.
constexpr double neutralGrowth = 1e-7;

} // namespace

std::optional<Chatter::Mean> Chatter::observe(const VectorField& field, const Features::Break* jump,
                                              const Point& point, double time) {
    if (jump == nullptr)
        return std::nullopt;

    m_count = std::exchange(m_jump, jump) == jump ? std::min(m_count + 1, 3) : 1;

    const double restingGain = field.restingGain(jump->place);
    const Crossing now{time, std::abs(point.gain() / restingGain - 1)};
    const Crossing periodAgo = std::exchange(m_beforeLast, std::exchange(m_last, now));

    const double decay = field.rate.decay();
    const bool jumpsThroughZero = jump->jumps && sign(jump->before - decay) * sign(jump->after - decay) < 0;
    if (m_count < 3 || !jumpsThroughZero || !(now.swing < m_cutoff.swing))
        return std::nullopt;

    const double period = now.time - periodAgo.time;
    const double shareSwing = std::abs(field.logOddsRate(jump->place, point.gain())) * period / 4;
    if (shareSwing > negligibleShareSwing || now.swing > periodAgo.swing * (1 + neutralGrowth))
        return std::nullopt;

    // The swing falls as e^(−λt), and the period with it, so (2/period)·(e^(λ·left) − 1)/λ crossings remain.
    constexpr double endless = 1e100; // for a run that is continued past its end, or has none
    const double left = time < m_cutoff.endTime ? std::min(m_cutoff.endTime - time, endless) : endless;
    const bool isResolved = period > 0 && now.swing > 0;
    const double exponent = isResolved ? std::max(std::log(periodAgo.swing / now.swing) / period * left, 1e-9) : 0;
    if (isResolved && 2 * left / period * (std::expm1(exponent) / exponent) <= m_cutoff.crossings)
        return std::nullopt;

    return Mean{.since = time,
                .point = {jump->place.logOdds, std::log(restingGain)},
                .swingAtEnd = now.swing * std::exp(-exponent)};
}

} // namespace gainplane
