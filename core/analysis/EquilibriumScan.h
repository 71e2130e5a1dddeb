#pragma once

#include "core/analysis/Bifurcation.h"

#include <map>

namespace gainplane {

/// An equilibrium, as far as it is compared with those at other values.
struct ScannedPoint {
    BranchPoint place;
    Stability stability = Stability::Undecided;
    int level = 0;      ///< −2 on g = 0, −1 on the floor, 1 on the cap, and 0 between.
    bool flips = false; ///< Whether readings are about as far apart as lets a deviation alternate.

    bool isLike(const ScannedPoint& other) const { return stability == other.stability && level == other.level; }

    /// In x and g, with large gains compared by their ratio.
    double distanceTo(const ScannedPoint& other) const;
};

/// The equilibria at one value, by level and then by x.
using Column = std::vector<ScannedPoint>;

bool areAlike(const Column& first, const Column& second);

/// The equilibria along an axis, by the fraction of it. Between neighbours that are not alike lies only rounding.
using EquilibriumScan = std::map<double, Column>;

/// Throws Cancelled.
EquilibriumScan scanEquilibria(const Model& model, const SweepAxis& axis, const Work& work);

} // namespace gainplane
