#pragma once

#include "core/stochastic/Populations.h"

namespace gainplane {

/// The game with its incentive, as agents meet it among their neighbours.
struct AgentPayoffs {
    const Game& game;
    const Weights& weights;
    double gain;

    /// What action 1 would earn an agent over action 2, against all its neighbours together.
    scalar::PayoffDifference difference(const Neighbourhood& agent) const {
        return scalar::payoffDifference(agent.opponents(), gain, game.advantage(), scalar::rowDifference(weights));
    }

    /// What the other action would earn it more, against all of them. It is exactly 0 at a tie.
    double gainFromSwitching(const Neighbourhood& agent) const {
        const double advantage = difference(agent).total(formulaRounding);
        return agent.playsFirst ? -advantage : advantage;
    }

    /// How much more another agent earns than this one, when each takes the mean over its own neighbours.
    [[gnu::always_inline]] double leadOf(const Neighbourhood& other, const Neighbourhood& agent) const {
        const auto leadUnder = [&](const scalar::PayoffMatrix& matrix) {
            return scalar::sumOrTie(meanPayoff(matrix, other), -meanPayoff(matrix, agent), formulaRounding);
        };
        return leadUnder(game.payoffs()) + gain * leadUnder(weights);
    }

private:
    static double meanPayoff(const scalar::PayoffMatrix& matrix, const Neighbourhood& agent) {
        return scalar::totalPayoff(matrix, agent.playsFirst, agent.opponents()) / agent.degree;
    }
};

} // namespace gainplane
