#pragma once

#include "core/formula/Formula.h"
#include "core/support/Range.h"

#include <limits>
#include <vector>

namespace gainplane {

/// Where a formula does something that a step of the integrator, or a sample of it, could leap over.
struct Features {
    /// A point at which a decision changes: a jump or a kink.
    struct Break {
        Share place;
        double before = 0; ///< φ's limit from the left.
        double after = 0;
        bool jumps = false;
    };

    /// A stretch between breaks, on which the formula is smooth.
    struct Piece {
        Range logOdds{-std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
        Share first = Share::of(0); ///< The outermost points at which the formula itself takes these decisions.
        Share last = Share::of(1);
        std::vector<double> decisions;
    };

    std::vector<Break> breaks;
    std::vector<Piece> pieces{1}; ///< Piece i ends at break i.

    /// Ascending log-odds that crowd around narrow smooth features, so that no feature fits between two neighbours.
    std::vector<double> landmarks;

    /// Where a root or fractional power has no derivative. The error control sees these, but root finding needs
    /// them.
    std::vector<Share> cusps;

    /// False if there were too many features to find them all. There are no breaks then, only landmarks.
    bool isComplete = true;

    bool isEmpty() const { return breaks.empty() && landmarks.empty() && cusps.empty(); }

    std::size_t pieceAt(double logOdds) const;

    /// Null unless a break lies at x, to within rounding.
    const Break* breakAt(double x) const;

    /// The interval from the landmark below to the one above, in log-odds.
    Range gapAround(double logOdds) const;

    /// How far one step from here may go, in log-odds: to the second landmark on either side.
    Range reachFrom(double logOdds) const;

    /// The log-odds of the landmarks and the breaks together; ascending.
    std::vector<double> marks() const;

    /// Shares at which to sample, so that every feature shows; ascending.
    std::vector<Share> samplePoints() const;
};

/// Searches a formula whose parameters have been bound. See "Jumps and narrow features" in docs/model.md.
Features findFeatures(const Formula& formula);

} // namespace gainplane
