#pragma once

#include "core/stochastic/AgentController.h"
#include "core/stochastic/Populations.h"
#include "core/support/Work.h"

namespace gainplane {

/// What the two ways of proposing switches work on: the agents, their controller, and the random numbers.
template <class Agents>
struct JumpProcess {
    const AgentSetup& setup;
    const Work& work;
    const RunObserver& observer;
    RandomGenerator& random;
    Agents population;
    AgentController controller;
    double proposals = 0;

    /// Those by which the free agents of one kind judge what anyone earns.
    scalar::AgentPayoffs payoffsOfKind(std::size_t kind) const {
        scalar::AgentPayoffs payoffs{controller.game().payoffs(), controller.weights()};
        if constexpr (Agents::mostFreeKinds > 1) {
            if (const std::vector<Group>& groups = setup.model.population.groups; kind < groups.size()) {
                payoffs.game = groups[kind].game.value_or(controller.game()).payoffs();
                for (double& weight : payoffs.weights)
                    weight *= groups[kind].reach;
            }
        }
        return payoffs;
    }

    scalar::AgentPayoffs payoffsOf(Agent agent) const { return payoffsOfKind(population.kindOf(agent)); }

    /// A committed agent neither revises nor mutates.
    void switchIf(bool wouldSwitch, Agent agent) {
        const bool switches = wouldSwitch && population.isFree(agent);
        if (observer.onSwitch && switches) [[unlikely]]
            observer.onSwitch(agent, !population.around(agent).playsFirst);

        population.switchIf(switches, agent);
        controller.setCount(population.count());
    }

    /// To be asked after every so many proposals. False if the run is over, or is given up. Throws Cancelled.
    bool goesOnAfter(std::size_t more) {
        work.duringRun(controller.now().time / setup.model.horizon);
        if (setup.field.revision.onlyCopies() &&
            (population.count() == 0 || population.count() == population.agents())) {
            controller.runOut();
            return false;
        }

        // Imitators can switch to and fro at a rate that grows with the gain, without any end in sight.
        constexpr double most = 2e9;
        const double ordinary = setup.agents * setup.model.horizon * (1 + setup.field.revision.mutation);
        proposals += static_cast<double>(more);
        return proposals < std::min(2e6 + 200 * ordinary, most);
    }
};

} // namespace gainplane
