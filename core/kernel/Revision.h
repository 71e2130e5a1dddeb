#pragma once

#include "core/kernel/Kernel.h"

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

    /// Whether x = 0 and x = 1 are invariant.
    bool keepsEdges() const { return protocol->imitates() && mutation == 0; }
    /// Whether u′ is a multiple of Δ, as in the replicator equation.
    bool isLinear() const { return keepsEdges() && protocol->response == Response::Proportional; }
    /// Whether x′ has the sign of Δ everywhere between the edges.
    bool restsAtTies() const { return mutation == 0 && (protocol->imitates() || !protocol->hasNoise()); }
    /// Whether x′ has no derivative where Δ = 0.
    bool hasKink() const {
        return protocol->response == Response::Step || (!protocol->hasNoise() && !protocol->imitates());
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

    /// The share below which x rises whatever Δ is. By symmetry it falls above 1 less this.
    double leastRestingShare() const;

private:
    double generalRate(const Share& share, double advantage) const;
};

} // namespace gainplane
