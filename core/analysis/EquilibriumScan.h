#pragma once

#include "core/analysis/Bifurcation.h"

#include <map>

namespace gainplane {

/// Where the gain of an equilibrium lies. From the floor to the cap, the values are those of `Equilibrium::bound`.
enum class GainLevel { Zero = -2, Floor, Between, Cap };

/// An equilibrium, as far as it is compared with those at other values.
struct ScannedPoint {
    BranchPoint place;
    Stability stability = Stability::Undecided;
    GainLevel level = GainLevel::Between;
    bool flips = false; ///< Whether the period is at a flip bifurcation, where deviations alternate in sign.

    bool isLike(const ScannedPoint& other) const { return stability == other.stability && level == other.level; }

    /// The Euclidean distance in x and g, with large gains compared by their ratio.
    double distanceTo(const ScannedPoint& other) const;
};

/// The equilibria at one value, by level and then by x.
using Column = std::vector<ScannedPoint>;

bool areAlike(const Column& first, const Column& second);

/// The equilibria along an axis, keyed by the fraction of it. Bisection has closed the gap at each change.
using EquilibriumScan = std::map<double, Column>;

/// Throws Cancelled.
EquilibriumScan scanEquilibria(const Model& model, const SweepAxis& axis, const Work& work);

} // namespace gainplane
