#pragma once

#include "core/dynamics/GainRate.h"
#include "core/kernel/Kernel.h"

namespace gainplane::scalar {
#include "core/dynamics/Sliding-inl.h"
} // namespace gainplane::scalar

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

/// What sets one group's payoff difference apart: Δᵢ = Dᵢ(x) + g·rᵢ·W(x).
struct GroupTerms {
    double size = 1;                 ///< As a share of everyone, the committed included.
    std::optional<Linear> advantage; ///< Absent if it is the field's.
    double reach = 1;

    static std::vector<GroupTerms> of(const Population& population);
    bool earnsLike(const GroupTerms& other) const { return advantage == other.advantage && reach == other.reach; }
};

/// The closed loop's equations: u′ follows from Δ = D(x) + g·W(x) by the protocol, and v′ = ψ(x).
struct VectorField {
    explicit VectorField(const Model& model)
        : advantage(model.game.advantage()), lever(model.controller.lever()), rate(model),
          revision(model.population.revision()), limits(model.controller.limitsInForce()),
          groups(GroupTerms::of(model.population)) {}

    Linear advantage; ///< D
    Lever lever;      ///< W
    GainRate rate;    ///< ψ
    Revision revision;
    ControlLimits limits; ///< `ClosedLoop` applies them; the functions here do not.

    /// If there are any, x′ depends on each one's share, as `GroupField` says, and the functions here do not give
    /// it.
    std::vector<GroupTerms> groups;

    /// The field that there would be if all who are not committed were like this group.
    VectorField ofGroup(const GroupTerms& group) const;

    /// Δ.
    double advantageAt(const Share& share, double gain, const Linear& side) const {
        return scalar::payoffDifference({share.x, share.rest}, gain, advantage, side).total();
    }

    /// u′, with one side's lever or with the one in force at the share.
    double logOddsRate(const Share& share, double gain, const Linear& side) const {
        return revision.logOddsRate(share, advantageAt(share, gain, side));
    }
    double logOddsRate(const Share& share, double gain) const {
        return logOddsRate(share, gain, lever.near(share));
    }

    /// ∂Δ/∂u.
    double advantageSlope(const Share& share, double gain, const Linear& side) const {
        return scalar::advantageSlope(share, gain, advantage, side);
    }

    /// ∂u′/∂u and ∂u′/∂v. At an equilibrium the first is the trace of the Jacobian.
    Point slopes(const Share& share, double gain, const Linear& side) const {
        const auto [byAdvantage, byLogOdds] = revision.slopes(share, advantageAt(share, gain, side));
        return {byAdvantage * advantageSlope(share, gain, side) + byLogOdds, byAdvantage * (gain * side(share))};
    }
    Point slopes(const Share& share, double gain) const { return slopes(share, gain, lever.near(share)); }

    /// The u′ that keeps Δ where it is, given v′.
    double slidingRate(const Share& share, double gain, const Linear& side, double logGainRate) const {
        return scalar::slidingRate(share, gain, advantage, side, logGainRate);
    }

    /// The gain under which x stands still. Not positive, or not finite, if there is none.
    double restingGain(const Share& share) const {
        return (revision.restingAdvantage(share) - advantage(share)) / lever(share);
    }
};

} // namespace gainplane
