#pragma once

#include "core/dynamics/Rate.h"

namespace gainplane {

/// The ln g that stands for g = 0.
inline constexpr double logOfZeroGain = -1e300;

/// A state in the coordinates of integration, u = ln(x/(1−x)) and v = ln g, or a velocity in them.
struct Point {
    double u = 0;
    double v = 0;

    static Point of(double x, double g) { return {Share::of(x).logOdds, g > 0 ? std::log(g) : logOfZeroGain}; }
    Share share() const { return Share::fromLogOdds(u); }
    double gain() const { return v > -746 ? std::exp(v) : 0; }
    bool hasNoGain() const { return v <= logOfZeroGain; }

    bool operator==(const Point&) const = default;
};

/// The closed loop's equations: u′ follows from Δ = D(x) + g·W(x) by the protocol, and v′ = ψ(x).
struct Field {
    explicit Field(const Model& model)
        : advantage(model.game.advantage()), lever(model.controller.lever()), rate(model),
          protocol(model.population.protocol) {}

    Linear advantage; ///< D
    Lever lever;      ///< W
    Rate rate;        ///< ψ
    const Protocol* protocol;

    /// u′, with one side's lever or with the one in force at the share.
    double logOddsRate(const Share& share, double gain, const Linear& side) const {
        return protocol->logOddsRate(scalar::payoffAdvantage(share, gain, advantage, side));
    }
    double logOddsRate(const Share& share, double gain) const {
        return logOddsRate(share, gain, lever.near(share));
    }

    /// ∂Δ/∂u = x(1−x)·(D′ + g·W′). Under the replicator this is the trace of the Jacobian.
    double advantageSlope(const Share& share, double gain, const Linear& side) const {
        const double spread = share.x * share.rest;
        return spread * advantage.slope() + (spread * gain) * side.slope();
    }

    /// ∂u′/∂Δ, by a central difference.
    double responsiveness(const Share& share, double gain, const Linear& side) const {
        const double here = scalar::payoffAdvantage(share, gain, advantage, side);
        constexpr double relativeStep = 1e-6; // balances rounding against curvature
        const double above = here + relativeStep * (1 + std::abs(here));
        const double below = 2 * here - above;

        return (protocol->logOddsRate(above) - protocol->logOddsRate(below)) / (above - below);
    }
};

} // namespace gainplane
