#include "core/stochastic/AgentRun.h"

#include "core/stochastic/Thinning.h"
#include "core/stochastic/Uniformization.h"

namespace gainplane {
namespace {

template <class Agents>
void play(JumpProcess<Agents>& process) {
    const Protocol& protocol = *process.setup.field.revision.protocol;

    if (protocol.response == Response::Proportional)
        Thinning(process).run();
    else
        withRuleOf(protocol, [&process](auto rule) { Uniformization<rule(), Agents>(process).run(); });
}

} // namespace

RandomRun runAgents(const AgentSetup& setup, const Start& start, std::uint64_t run, const Work& work,
                    const RunObserver& observer) {
    const Agent count = countAtStart(start.x, setup.model.population);
    RandomGenerator random = setup.generatorOf(run);

    const auto runAmong = [&]<class Agents>(Agents population) {
        JumpProcess<Agents> process{
            setup, work, observer, random, std::move(population), {setup, count, start.g, run, observer}};
        play(process);
        return process.controller.result();
    };

    if (!setup.graph)
        return runAmong(WellMixedPopulation(setup.agents, count));

    NetworkPopulation population(*setup.graph, count, random);
    if (observer.onPlacing)
        observer.onPlacing(population.actions());
    return runAmong(std::move(population));
}

} // namespace gainplane
