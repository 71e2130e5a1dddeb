#include "core/stochastic/AgentSetup.h"

namespace gainplane {

AgentSetup::AgentSetup(const Model& given, const Work& work)
    : model(given), field(given), agents(given.population.agents()), graph(Graph::of(given, work)),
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

} // namespace gainplane
