#include "core/stochastic/AgentLanes.h"

#include "core/stochastic/ByClocks.h"
#include "core/stochastic/QuietKernel.h"

#include <deque>

namespace gainplane {
namespace {

/// One run, which moves between the lanes and its own objects.
class Lane {
public:
    Lane(QuietLanes& lanes, std::size_t index, const AgentSetup& setup, const Start& start, std::uint64_t run,
         const Work& work)
        : m_lanes(lanes), m_index(index),
          m_draws(static_cast<std::uint64_t>(setup.model.seed), run, Draws::Purpose::Switches, true),
          m_stage{setup,
                  work,
                  m_nobody,
                  m_draws,
                  {setup.agents, countAtStart(start.x, setup.agents)},
                  {setup, countAtStart(start.x, setup.agents), start.g, run, m_nobody}} {}

    void store() {
        for (const auto& [values, member] : driftMembers)
            (m_lanes.*values)[m_index] = m_stage.controller.now().*member;

        const auto [until, own, slopes] = m_stage.controller.calm();
        const Game& game = m_stage.controller.game();
        m_lanes.count[m_index] = m_stage.crowd.count();
        m_lanes.until[m_index] = until;
        m_lanes.ownLow[m_index] = own.low;
        m_lanes.ownHigh[m_index] = own.high;
        m_lanes.slopeLow[m_index] = slopes.low;
        m_lanes.slopeHigh[m_index] = slopes.high;
        m_lanes.gameAtOne[m_index] = game.a - game.c;
        m_lanes.gameAtZero[m_index] = game.b - game.d;
    }

    const Draws::Block& nextBlock() { return m_draws.nextBlock(); }

    /// False if the run has ended.
    bool stepAlone(std::size_t step) {
        load();
        const bool goesOn = m_clocks.step(
            {m_lanes.waits[step][m_index], m_lanes.picks[step][m_index], m_lanes.chances[step][m_index]});
        store();
        return goesOn;
    }

    RandomRun finishAlone() {
        load();
        m_clocks.run();
        return m_stage.controller.result();
    }

private:
    using Drift = scalar::Drift;
    static constexpr std::array<std::pair<QuietLanes::Values QuietLanes::*, double Drift::*>, 9> driftMembers{
        {{&QuietLanes::time, &Drift::time},
         {&QuietLanes::own, &Drift::own},
         {&QuietLanes::slope, &Drift::slope},
         {&QuietLanes::follows, &Drift::follows},
         {&QuietLanes::gain, &Drift::gain},
         {&QuietLanes::effort, &Drift::effort},
         {&QuietLanes::peak, &Drift::peak},
         {&QuietLanes::countTime, &Drift::countTime},
         {&QuietLanes::lastOutside, &Drift::lastOutside}}};

    void load() {
        Drift now;
        for (const auto& [values, member] : driftMembers)
            now.*member = (m_lanes.*values)[m_index];

        m_stage.crowd = {m_stage.setup.agents, static_cast<Agent>(m_lanes.count[m_index])};
        m_stage.controller.resume(now, m_stage.crowd.count());
    }

    QuietLanes& m_lanes;
    std::size_t m_index;
    Watcher m_nobody;
    Draws m_draws;
    Stage<MixedCrowd> m_stage;
    ByClocks<Response::Logistic, false, MixedCrowd> m_clocks{m_stage};
};

/// Hands the next draws to the lanes. Two runs at a time make whole vectors of the smallest size.
void dealBlocks(std::deque<Lane>& runs, QuietLanes& lanes) {
    for (std::size_t lane = 0; lane < agentLaneCount; lane += 2) {
        const Draws::Block& first = runs[lane].nextBlock();
        const Draws::Block& second = runs[lane + 1].nextBlock();

        const auto deal = [&](auto numbers, auto& steps) {
            for (std::size_t step = 0; step < Draws::blockSize; ++step)
                std::ranges::copy(std::array{(first.*numbers)[step], (second.*numbers)[step]}, &steps[step][lane]);
        };
        deal(&Draws::Block::waits, lanes.waits);
        deal(&Draws::Block::picks, lanes.picks);
        deal(&Draws::Block::chances, lanes.chances);
    }
}

} // namespace

bool suitsAgentLanes(const AgentSetup& setup) {
    constexpr Agent leastAgents = 200;
    constexpr double mostProposals = 1e9; // well within what one run may take
    const auto& [protocol, eta, mutation] = setup.field.revision;
    const ControlLimits& limits = setup.field.limits;

    return !setup.graph && protocol->hasNoise() && !protocol->imitates() && !setup.field.lever.switches &&
           limits.delay == 0 && limits.period == 0 && setup.agents >= leastAgents &&
           setup.agents * setup.model.horizon * (1 + mutation) < mostProposals;
}

void runAgentLanes(const AgentSetup& setup, const Start& start, std::uint64_t first,
                   std::span<RandomRun, agentLaneCount> results, const Work& work) {
    const auto lanes = std::make_unique<QuietLanes>();
    std::deque<Lane> runs;
    for (std::size_t index = 0; index < agentLaneCount; ++index)
        runs.emplace_back(*lanes, index, setup, start, first + index, work).store();

    // A step that is not quiet is taken by each run on its own, and so are all once one run has ended.
    for (bool goesOn = true; goesOn;) {
        work.duringRun(lanes->time[0] / setup.model.horizon);
        dealBlocks(runs, *lanes);

        for (std::size_t step = 0; (step = takeQuietSteps(*lanes, setup, step)) < Draws::blockSize; ++step)
            for (Lane& run : runs)
                goesOn = run.stepAlone(step) && goesOn;
    }

    std::ranges::transform(runs, results.begin(), &Lane::finishAlone);
}

} // namespace gainplane
