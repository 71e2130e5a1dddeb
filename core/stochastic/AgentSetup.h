#pragma once

#include "core/dynamics/VectorField.h"
#include "core/network/Graph.h"
#include "core/stochastic/Census.h"
#include "core/stochastic/RandomGenerator.h"

namespace gainplane {

/// What all the runs of a model with agents share.
struct AgentSetup {
    /// Throws Cancelled.
    AgentSetup(const Model& given, const Work& work)
        : model(given), field(given), agents(given.population.agents()),
          census(Census::of(given.population, agents)), graph(Graph::of(given, work)),
          shocks(given.shocksInOrder()),
          rates(agents + 1), weights{given.controller.weightsOn(false), given.controller.weightsOn(true)} {
        band = {model.aim().shares().low * agents, model.aim().shares().high * agents};

        for (Agent count = 0; count <= agents; ++count) {
            const Share share = shareOf(count);
            rates[count] = field.rate(share);

            // 1 − 0.7 is not quite 0.3, but 3 agents in 10 are on that switch.
            const double logOdds = field.lever.switchesAt(share.x) ? field.lever.boundary.logOdds : share.logOdds;
            if (field.lever.switches && !field.lever.isAbove(logOdds))
                firstAboveSwitch = count + 1;
        }
    }

    Model model;
    VectorField field;
    Agent agents;
    Census census;
    std::shared_ptr<const Graph> graph; ///< Null if everyone meets everyone.
    std::vector<Shock> shocks;          ///< In order.
    std::vector<double> rates;          ///< ψ, by the number who play action 1.
    Range band;                         ///< In that number.
    Agent firstAboveSwitch = 0;         ///< The least such number at which the matrix is that above the switch.
    std::array<Weights, 2> weights;     ///< Below and above.

    /// For the placing and the switches of one run.
    RandomGenerator generatorOf(std::uint64_t run) const {
        return {static_cast<std::uint64_t>(model.seed), run, RandomGenerator::Purpose::Switches,
                field.revision.protocol->hasNoise()};
    }

    Share shareOf(Agent count) const { return Share::of(static_cast<double>(count) / agents); }
};

} // namespace gainplane
