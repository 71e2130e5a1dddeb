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

/// What a run starts from.
struct AgentStart {
    const AgentSetup& setup;
    const Start& start;
    std::uint64_t run;
    const Work& work;
    RandomGenerator random = setup.generatorOf(run);
    Agent count = countAtStart(start.x, setup.model.population);

    template <class Agents>
    JumpProcess<Agents> among(Agents population, const RunObserver& observer) {
        return {setup, work, observer, random, std::move(population), {setup, count, start.g, run, observer}};
    }
};

template <class Agents>
RandomRun runAlike(AgentStart& start, Agents population, const RunObserver& observer) {
    JumpProcess<Agents> process = start.among(std::move(population), observer);
    play(process);
    return process.controller.result();
}

template <class Agents>
RandomRun runDiverse(AgentStart& start, Agents population, const RunObserver& observer) {
    if (observer.onPlacing)
        observer.onPlacing(population.actions(), population.kinds());

    RunObserver withGroups = observer;
    JumpProcess<Agents> process = start.among(std::move(population), withGroups);
    const std::vector<Agent>& sizes = start.setup.census.sizes;
    const auto shareIn = [&](std::size_t group) {
        return static_cast<double>(process.population.firstsIn(group)) / sizes[group];
    };
    if (observer.groups != nullptr)
        withGroups.onStep = [&](const Step& step) {
            observer.onStep(step);
            observer.groups->observe(step, [&](std::size_t group, double /*fraction*/) {
                return sizes[group] > 0 ? std::optional(Share::of(shareIn(group)).logOdds) : std::nullopt;
            });
        };

    play(process);
    for (std::size_t group = 0; observer.groups != nullptr && group < process.population.freeKinds(); ++group)
        if (sizes[group] > 0)
            observer.groups->setEnd(group, shareIn(group));
    return process.controller.result();
}

} // namespace

RandomRun runAgents(const AgentSetup& setup, const Start& start, std::uint64_t run, const Work& work,
                    const RunObserver& observer) {
    AgentStart from{setup, start, run, work};
    if (setup.model.population.isDiverse())
        return setup.graph
                   ? runDiverse(from, DiverseNetworkPopulation(*setup.graph, setup.census, from.count, from.random),
                                observer)
                   : runDiverse(from, DiverseMixedPopulation(setup.census, from.count, from.random), observer);
    if (!setup.graph)
        return runAlike(from, WellMixedPopulation(setup.agents, from.count), observer);

    NetworkPopulation population(*setup.graph, from.count, from.random);
    if (observer.onPlacing)
        observer.onPlacing(population.actions(), {});
    return runAlike(from, std::move(population), observer);
}

} // namespace gainplane
