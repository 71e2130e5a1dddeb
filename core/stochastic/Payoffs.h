#pragma once

#include "core/stochastic/Populations.h"

#include <cmath>

namespace gainplane {

/// The game with the incentive, as agents meet it. Sums are over neighbours and not means, so that a tie of whole
/// payoffs is exact.
struct Payoffs {
    const Game& game;
    const Weights& weights;
    double gain;

    /// What action 1 would earn an agent over action 2, against all its neighbours together; by their actions.
    std::array<double, 2> advantages(const Neighbourhood& agent) const {
        return {agent.firsts * ((game.a - game.c) + gain * (weights[0] - weights[2])),
                (agent.degree - agent.firsts) * ((game.b - game.d) + gain * (weights[1] - weights[3]))};
    }

    /// What the other action would earn it more, against all of them. Exactly 0 at a tie.
    double gainFromSwitching(const Neighbourhood& agent) const {
        const auto [againstFirsts, againstSeconds] = advantages(agent);
        const double advantage = withoutRounding(againstFirsts, againstSeconds);
        return agent.playsFirst ? -advantage : advantage;
    }

    /// What another agent earns more than this one, each against its own neighbours.
    double leadOf(const Neighbourhood& other, const Neighbourhood& agent) const {
        const Weights own{game.a, game.b, game.c, game.d};
        return withoutRounding(meanOf(own, other), -meanOf(own, agent)) +
               gain * withoutRounding(meanOf(weights, other), -meanOf(weights, agent));
    }

private:
    static double meanOf(const Weights& matrix, const Neighbourhood& agent) {
        const std::size_t row = agent.playsFirst ? 0 : 2;
        return (agent.firsts * matrix[row] + (agent.degree - agent.firsts) * matrix[row + 1]) / agent.degree;
    }

    /// The sum, or 0 if that is only what rounding left of a cancellation.
    static double withoutRounding(double first, double second) {
        const double sum = first + second;
        return std::abs(sum) < 1e-14 * std::abs(first) ? 0 : sum;
    }
};

} // namespace gainplane
