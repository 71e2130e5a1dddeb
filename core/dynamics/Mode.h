#pragma once

#include "core/dynamics/VectorField.h"
#include "core/support/Range.h"
#include "core/support/Tolerances.h"

namespace gainplane {

/// Under best response u′ jumps where Δ = 0. This says which side's equation is in force.
enum class Choice {
    Gradual, ///< There is no jump: u′ is a continuous function of Δ. See also `BoundaryLayer`.
    First,
    Second,
    Neither, ///< Δ is 0 and stays so by itself.
    Sliding, ///< Δ is 0, and just enough people switch to keep it so. This is Filippov's sliding mode.
};

/// The discrete state of a run, which only events change: the region that it is in, and what is held in place.
/// A region is a stretch of x on which the field is smooth. It ends at the matrix's switch and at φ's breaks.
struct Mode {
    bool aboveSwitch = false;
    std::size_t piece = 0; ///< Of φ.
    bool holdsShare = false;
    bool holdsGain = false;
    int bound = 0; ///< −1 while the floor holds the own gain, and 1 while the cap does.
    Choice choice = Choice::Gradual;

    static Mode at(const VectorField& field, double logOdds) {
        return {.aboveSwitch = field.lever.isAbove(logOdds), .piece = field.rate.features().pieceAt(logOdds)};
    }

    /// The sign of Δ that a best response goes by. It is 0 on the tie.
    int signOfAdvantage() const { return (choice == Choice::First ? 1 : 0) - (choice == Choice::Second ? 1 : 0); }

    /// In log-odds.
    Range region(const VectorField& field) const {
        Range span = field.rate.features().pieces[piece].logOdds;

        if (field.lever.switches && aboveSwitch)
            span.low = std::max(span.low, field.lever.boundary.logOdds);
        else if (field.lever.switches)
            span.high = std::min(span.high, field.lever.boundary.logOdds);
        return span;
    }

    /// How far one step from here may go: to the second landmark of φ, and far enough beyond the region to locate
    /// its border, but not so far that the stages all miss the region.
    Range reachFrom(const VectorField& field, double logOdds) const {
        const Range reach = field.rate.features().reachFrom(logOdds);
        const Range span = region(field);
        if (!std::isfinite(span.size()))
            return reach;

        const double margin = std::max(span.size() / 2, roundingOfLogarithm(span.low));
        return reach.within({span.low - margin, span.high + margin});
    }

    /// An error in u shifts the moment at which a jump of φ is met, and so passes into ln g multiplied by the jump.
    double sensitivityToJumps(const VectorField& field) const {
        constexpr double most = 1e6; // beyond this, the rounding of u is the larger error
        const std::vector<Features::Break>& breaks = field.rate.features().breaks;

        double largestJump = 1;
        for (std::size_t i = piece == 0 ? 0 : piece - 1; i <= piece && i < breaks.size(); ++i)
            largestJump = std::max(largestJump, std::abs(breaks[i].after - breaks[i].before));
        return std::min(largestJump, most);
    }

    /// Enters the next region. Returns the break of φ that lies on the border, if any.
    const Features::Break* cross(const VectorField& field, bool upward) {
        const Range span = region(field);
        const double border = upward ? span.high : span.low;
        if (field.lever.switches && border == field.lever.boundary.logOdds)
            aboveSwitch = upward;

        const Features& features = field.rate.features();
        const Range& ends = features.pieces[piece].logOdds;
        if (border != (upward ? ends.high : ends.low))
            return nullptr;

        return &features.breaks[upward ? piece++ : --piece];
    }
};

} // namespace gainplane
