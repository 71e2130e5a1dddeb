#pragma once

#include "core/dynamics/VectorField.h"

namespace gainplane {

/// One number for each group. Those past the last group are 0.
using GroupValues = std::array<double, mostGroups>;

/// The equations of a population in groups. The state of group i is wᵢ, the log-odds of its own share xᵢ, so that
///
///     x = z₁ + Σ sizeᵢ·xᵢ          wᵢ′ = (ρ₁ + μ)/xᵢ − (ρ₂ + μ)/(1 − xᵢ),
///
/// with the protocol's ρ at the whole x and at the group's Δᵢ. Each xᵢ needs its digits at both edges, since near
/// an edge it is the group that falls most slowly which decides x, however small it once was.
struct GroupMotion {
    Share share;            ///< Of the whole population.
    GroupValues rates{};    ///< wᵢ′.
    double logOddsRate = 0; ///< u′.
};

/// wᵢ′ depends on the other groups only through u. So its Jacobian is a diagonal matrix and one outer product.
struct GroupSlopes {
    GroupValues byOwn{};     ///< ∂wᵢ′/∂wᵢ, with u held.
    GroupValues byLogOdds{}; ///< ∂wᵢ′/∂u.
    GroupValues byLogGain{}; ///< ∂wᵢ′/∂v.
    GroupValues weights{};   ///< ∂u/∂wᵢ.
};

// These take a field that has groups.

Share shareOfWhole(const VectorField& field, const GroupValues& logOdds);
GroupMotion motionOfGroups(const VectorField& field, const GroupValues& logOdds, double gain, const Linear& lever);
GroupSlopes slopesOfGroups(const VectorField& field, const GroupValues& logOdds, double gain, const Linear& lever);

/// All groups start at the same share, the one that gives this x.
GroupValues groupsAtStart(const VectorField& field, const Share& share);

} // namespace gainplane
