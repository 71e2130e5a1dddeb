#pragma once

#include "core/analysis/ideal/IdealLoop.h"

namespace gainplane {

/// A stretch of g = −D/W on which the gain is positive and has no pole inside.
struct NullclineBranch {
    Range span;
    Linear advantage;
    Linear lever;

    /// Infinite at a pole. Finite however near an edge the share is, if the branch has no pole there.
    double logGainAt(const Share& share) const;
};

/// The nullclines other than the edges x = 0, x = 1 and g = 0.
struct Nullclines {
    std::vector<NullclineBranch> shareBranches;
    std::vector<double> shareVerticals; ///< Where D and W vanish together.
    std::vector<double> gainVerticals;  ///< The roots of ψ.
};

Nullclines nullclinesOf(const IdealLoop& loop);

} // namespace gainplane
