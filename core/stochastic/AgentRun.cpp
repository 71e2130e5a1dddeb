#include "core/stochastic/AgentRun.h"

#include "core/stochastic/ByBounds.h"
#include "core/stochastic/ByClocks.h"

namespace gainplane {
namespace {

template <class Crowd>
void play(Stage<Crowd>& stage) {
    const Protocol& protocol = *stage.setup.field.revision.protocol;

    if (protocol.response == Response::Proportional)
        ByBounds(stage).run();
    else if (protocol.response == Response::Step)
        ByClocks<Response::Step, false, Crowd>(stage).run();
    else if (protocol.imitates())
        ByClocks<Response::Logistic, true, Crowd>(stage).run();
    else
        ByClocks<Response::Logistic, false, Crowd>(stage).run();
}

} // namespace

RandomRun runAgents(const AgentSetup& setup, const Start& start, std::uint64_t run, const Work& work,
                    const Watcher& watcher) {
    const Agent count = countAtStart(start.x, setup.agents);
    Draws draws(static_cast<std::uint64_t>(setup.model.seed), run, Draws::Purpose::Switches,
                setup.field.revision.protocol->hasNoise());

    const auto runAmong = [&]<class Crowd>(Crowd crowd) {
        Stage<Crowd> stage{setup, work, watcher, draws, std::move(crowd), {setup, count, start.g, run, watcher}};
        play(stage);
        return stage.controller.result();
    };

    if (!setup.graph)
        return runAmong(MixedCrowd(setup.agents, count));

    NetworkCrowd crowd(*setup.graph, count, draws);
    if (watcher.onPlacing)
        watcher.onPlacing(crowd.actions());
    return runAmong(std::move(crowd));
}

} // namespace gainplane
