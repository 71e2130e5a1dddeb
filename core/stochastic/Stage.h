#pragma once

#include "core/stochastic/AgentController.h"
#include "core/stochastic/Payoffs.h"
#include "core/support/Work.h"

namespace gainplane {

/// What the two ways of proposing switches work on: the agents, their controller, and the random numbers.
template <class Crowd>
struct Stage {
    const AgentSetup& setup;
    const Work& work;
    const Watcher& watcher;
    Draws& draws;
    Crowd crowd;
    AgentController controller;
    double proposals = 0;

    Payoffs payoffsAt(double gain) const { return {controller.game(), controller.weights(), gain}; }

    void switchIf(bool switches, Agent agent) {
        if (watcher.onSwitch && switches) [[unlikely]]
            watcher.onSwitch(agent, !crowd.around(agent).playsFirst);

        crowd.switchIf(switches, agent);
        controller.setCount(crowd.count());
    }

    /// To be asked after every so many proposals. False if the run is over, or is given up. Throws Cancelled.
    bool goesOnAfter(int more) {
        work.duringRun(controller.now().time / setup.model.horizon);
        if (setup.field.revision.keepsEdges() && (crowd.count() == 0 || crowd.count() == crowd.agents())) {
            controller.runOut();
            return false;
        }

        // Imitators can switch to and fro at a rate that grows with the gain, without any end in sight.
        constexpr double most = 2e9;
        const double ordinary = setup.agents * setup.model.horizon * (1 + setup.field.revision.mutation);
        proposals += more;
        return proposals < std::min(2e6 + 200 * ordinary, most);
    }
};

} // namespace gainplane
