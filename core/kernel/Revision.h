#pragma once

#include "core/kernel/Kernel.h"
#include "core/support/Range.h"

namespace gainplane {

/// A protocol with its numbers: how the share moves when action 1 earns Δ more than action 2.
struct Revision {
    /// Of u′.
    struct Slopes {
        double byAdvantage = 0;
        double byLogOdds = 0; ///< With Δ held.
    };

    const Protocol* protocol = protocols.data();
    double eta = 1;
    double mutation = 0;
    double committed1 = 0; ///< z₁, the share who always play action 1.
    double committed2 = 0;

    bool hasCommitted() const { return committed1 > 0 || committed2 > 0; }
    /// The shares that x can have. Its ends are the edges, unless people are committed.
    Range shares() const { return {committed1, 1 - committed2}; }
    Share endOfShares(bool isUpper) const { return Share::fromEdge(isUpper ? committed2 : committed1, isUpper); }
    /// Whether x lies between those ends, by more than rounding unless they are the edges.
    bool isBetweenEnds(const Share& share) const;

    /// Whether an action that nobody plays is never taken up.
    bool onlyCopies() const { return protocol->imitates() && mutation == 0; }
    /// Whether x = 1, or else x = 0, can be had and is invariant.
    bool keepsEdge(bool isUpper) const { return onlyCopies() && (isUpper ? committed2 : committed1) == 0; }
    bool keepsEdges() const { return onlyCopies() && !hasCommitted(); }
    /// Whether u′ is a multiple of Δ, as in the replicator equation.
    bool isLinear() const { return keepsEdges() && protocol->response == Response::Proportional; }
    /// Whether x′ has the sign of Δ everywhere between the ends.
    bool restsAtTies() const { return keepsEdges() || (mutation == 0 && !protocol->hasNoise()); }
    /// Whether x′ has no derivative where Δ = 0.
    bool hasKink() const {
        return protocol->response == Response::Step ||
               (!protocol->hasNoise() && (!protocol->imitates() || hasCommitted()));
    }

    /// The same with the two actions swapped.
    Revision mirrored() const { return {protocol, eta, mutation, committed2, committed1}; }

    /// Of those who play the first action and of those who play the second, the parts that are free to switch.
    std::array<double, 2> freePartsAt(const Share& share) const;

    /// A run that starts on an edge that is not invariant must leave it, which it cannot do from infinite log-odds.
    /// It starts from finite ones at which x, and any power of it, still underflows to 0.
    double logOddsAtStart(double logOdds) const {
        constexpr Range besideEdges{-1e6, 1e6};
        return keepsEdge(logOdds > 0) ? logOdds : besideEdges.clamp(logOdds);
    }

    /// x′.
    double shareRate(const Share& share, double advantage) const;

    /// u′. It is finite on the edges too: see Revision.cpp.
    double logOddsRate(const Share& share, double advantage) const {
        return isLinear() ? protocol->exposure.atOne * advantage : generalRate(share, advantage);
    }

    /// At a kink, the mean of its two sides; a jump is left out.
    Slopes slopes(const Share& share, double advantage) const;

    /// The Δ under which x stands still. Infinite, with the sign that would be needed, if none is enough.
    double restingAdvantage(const Share& share) const;

    /// The share below which x rises whatever Δ is. It falls above 1 less that of the mirror image.
    double leastRestingShare() const;

private:
    double generalRate(const Share& share, double advantage) const;
};

} // namespace gainplane
