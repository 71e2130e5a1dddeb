#include "core/stochastic/AgentLanes.h"

#include "core/stochastic/Uniformization.h"
#include "core/stochastic/UniformizationKernel.h"

#include <deque>

namespace gainplane {
namespace {

/// One run, which moves between the lanes and its own objects.
class Lane {
public:
    Lane(UniformizationLanes& lanes, std::size_t index, const AgentSetup& setup, const Start& start,
         std::uint64_t run, const Work& work)
        : m_lanes(lanes), m_index(index),
          m_random(static_cast<std::uint64_t>(setup.model.seed), run, RandomGenerator::Purpose::Switches, true),
          m_process{setup,
                    work,
                    m_nobody,
                    m_random,
                    {setup.agents, countAtStart(start.x, setup.agents)},
                    {setup, countAtStart(start.x, setup.agents), start.g, run, m_nobody}} {}

    void store() {
        for (const auto& [values, member] : driftMembers)
            (m_lanes.*values)[m_index] = m_process.controller.now().*member;

        const auto [until, own, slopes] = m_process.controller.eventFreeRegion();
        const Linear game = m_process.controller.game().advantage();
        m_lanes.count[m_index] = m_process.population.count();
        m_lanes.until[m_index] = until;
        m_lanes.ownLow[m_index] = own.low;
        m_lanes.ownHigh[m_index] = own.high;
        m_lanes.slopeLow[m_index] = slopes.low;
        m_lanes.slopeHigh[m_index] = slopes.high;
        m_lanes.gameAtOne[m_index] = game.atOne;
        m_lanes.gameAtZero[m_index] = game.atZero;
    }

    const RandomGenerator::Block& nextBlock() { return m_random.nextBlock(); }

    /// False if the run has ended.
    bool stepAlone(std::size_t step) {
        load();
        const bool goesOn = m_method.step(
            {m_lanes.waits[step][m_index], m_lanes.picks[step][m_index], m_lanes.acceptances[step][m_index]});
        store();
        return goesOn;
    }

    RandomRun finishAlone() {
        load();
        m_method.run();
        return m_process.controller.result();
    }

private:
    using Drift = scalar::Drift;
    static constexpr std::array<std::pair<UniformizationLanes::Values UniformizationLanes::*, double Drift::*>, 9>
        driftMembers{{{&UniformizationLanes::time, &Drift::time},
                      {&UniformizationLanes::own, &Drift::own},
                      {&UniformizationLanes::slope, &Drift::slope},
                      {&UniformizationLanes::follows, &Drift::follows},
                      {&UniformizationLanes::gain, &Drift::gain},
                      {&UniformizationLanes::effort, &Drift::effort},
                      {&UniformizationLanes::peak, &Drift::peak},
                      {&UniformizationLanes::countTime, &Drift::countTime},
                      {&UniformizationLanes::lastOutside, &Drift::lastOutside}}};

    void load() {
        Drift now;
        for (const auto& [values, member] : driftMembers)
            now.*member = (m_lanes.*values)[m_index];

        m_process.population = {m_process.setup.agents, static_cast<Agent>(m_lanes.count[m_index])};
        m_process.controller.resume(now, m_process.population.count());
    }

    UniformizationLanes& m_lanes;
    std::size_t m_index;
    RunObserver m_nobody;
    RandomGenerator m_random;
    JumpProcess<WellMixedPopulation> m_process;
    Uniformization<Response::Logistic, false, WellMixedPopulation> m_method{m_process};
};

/// Hands the next draws to the lanes. Two runs at a time make whole vectors of the smallest size.
void dealBlocks(std::deque<Lane>& runs, UniformizationLanes& lanes) {
    for (std::size_t lane = 0; lane < agentLaneCount; lane += 2) {
        const RandomGenerator::Block& first = runs[lane].nextBlock();
        const RandomGenerator::Block& second = runs[lane + 1].nextBlock();

        const auto deal = [&](auto numbers, auto& steps) {
            for (std::size_t step = 0; step < RandomGenerator::blockSize; ++step)
                std::ranges::copy(std::array{(first.*numbers)[step], (second.*numbers)[step]}, &steps[step][lane]);
        };
        deal(&RandomGenerator::Block::waits, lanes.waits);
        deal(&RandomGenerator::Block::picks, lanes.picks);
        deal(&RandomGenerator::Block::acceptances, lanes.acceptances);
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
    const auto lanes = std::make_unique<UniformizationLanes>();
    std::deque<Lane> runs;
    for (std::size_t index = 0; index < agentLaneCount; ++index)
        runs.emplace_back(*lanes, index, setup, start, first + index, work).store();

    // A step with an event is taken by each run on its own. Once one run has ended, the others finish alone.
    for (bool goesOn = true; goesOn;) {
        work.duringRun(lanes->time[0] / setup.model.horizon);
        dealBlocks(runs, *lanes);

        for (std::size_t step = 0; (step = stepWithoutEvents(*lanes, setup, step)) < RandomGenerator::blockSize;
             ++step)
            for (Lane& run : runs)
                goesOn = run.stepAlone(step) && goesOn;
    }

    std::ranges::transform(runs, results.begin(), &Lane::finishAlone);
}

} // namespace gainplane
