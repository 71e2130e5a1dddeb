#pragma once

#include "core/equilibria/PlanarLoop.h"

namespace gainplane {

/// A stretch of the curve on which D + g·W keeps x still, where that gain is positive and has no pole inside.
struct NullclineBranch {
    Range span;
    Linear advantage;
    Linear lever;
    Revision revision;

    /// Infinite at a pole. Finite however near an edge the share is, if the branch has no pole there.
    double logGainAt(const Share& share) const;
};

/// A share that x gets no farther than, with the gains under which it stays there: an edge, a committed share, or
/// the point at which mutation stops best response.
struct Extreme {
    double x = 0;
    Range gains;
    bool isUpper = false;
};

/// The nullclines other than g = 0.
struct Nullclines {
    std::vector<NullclineBranch> shareBranches;
    std::vector<double> shareVerticals; ///< Where x stands still and the gain has no effect.
    std::vector<Extreme> extremes;
    std::vector<double> gainVerticals; ///< The roots of ψ.
};

Nullclines nullclinesOf(const PlanarLoop& loop);

} // namespace gainplane
