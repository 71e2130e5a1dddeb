#pragma once

#include "core/model/Rate.h"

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

/// The closed loop: u' = D(x) + g·W(x), v' = ψ(x).
struct Field {
    explicit Field(const Model& model)
        : advantage(model.game.advantage()), lever(model.controller.matrix, model.controller.switchLevel),
          rate(model) {}

    Linear advantage;
    Lever lever;
    Rate rate;

    /// u' with one side's lever. A sum that is only rounding noise counts as 0, or a huge gain would amplify it.
    double push(const Share& share, double gain, const Linear& side) const {
        const double fromOnes = advantage.atOne * share.x + side.atOne * (gain * share.x);
        const double fromTwos = advantage.atZero * share.rest + side.atZero * (gain * share.rest);
        const double sum = fromOnes + fromTwos;
        return std::abs(sum) <= 4e-16 * std::abs(fromOnes) && std::isfinite(sum) ? 0 : sum;
    }

    double push(const Share& share, double gain) const { return push(share, gain, lever.near(share)); }

    /// ∂u'/∂u, which is also the trace of the Jacobian.
    double pushSlope(const Share& share, double gain, const Linear& side) const {
        const double spread = share.x * share.rest;
        return spread * advantage.slope() + (spread * gain) * side.slope();
    }
};

} // namespace gainplane
