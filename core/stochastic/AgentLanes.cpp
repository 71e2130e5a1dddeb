#include "core/stochastic/AgentLanes.h"

#include "core/stochastic/Uniformization.h"
#include "core/stochastic/UniformizationKernel.h"

#include <deque>

namespace gainplane {

namespace {

using scalar::Drift;
constexpr std::array<std::pair<UniformizationLanes::Values UniformizationLanes::*, double Drift::*>, 9>
    driftMembers{{{&UniformizationLanes::time, &Drift::time},
                  {&UniformizationLanes::own, &Drift::own},
                  {&UniformizationLanes::slope, &Drift::slope},
                  {&UniformizationLanes::follows, &Drift::follows},
                  {&UniformizationLanes::gain, &Drift::gain},
                  {&UniformizationLanes::effort, &Drift::effort},
                  {&UniformizationLanes::peak, &Drift::peak},
                  {&UniformizationLanes::countTime, &Drift::countTime},
                  {&UniformizationLanes::lastOutside, &Drift::lastOutside}}};

/// Takes a batch of runs through the lanes. Each also has the objects of a single run, which take the steps that
/// hold an event.
template <BoundedRule Rule, class Agents>
class AgentBatch {
public:
    AgentBatch(const AgentSetup& setup, const Start& start, std::uint64_t first, std::size_t count,
               const Work& work)
        : m_setup(setup), m_work(work) {
        const Agent firsts = countAtStart(start.x, setup.model.population);

        for (std::size_t lane = 0; lane < count; ++lane) {
            work.throwIfCancelled();
            RandomGenerator& random = m_generators.emplace_back(setup.generatorOf(first + lane));
            m_lanes.random.take(lane, random);
            m_runs.push_back({setup,
                              m_unwatched,
                              m_nobody,
                              random,
                              placed(firsts, random),
                              {setup, firsts, start.g, first + lane, m_nobody}});
            m_lanes.active |= laneBit(lane);
            store(lane);
        }

        if constexpr (!isWellMixed)
            for (std::size_t lane = 0; lane < agentLaneCount; ++lane)
                m_lanes.networks[lane] = &m_runs[lane < count ? lane : 0].population;
    }

    void run(std::span<RandomRun> results) {
        // Placing the agents has taken the first draws, as many in each run.
        std::size_t row = m_generators.front().drawn();
        for (m_lanes.random.refill(); row >= RandomLanes::rows; row -= RandomLanes::rows)
            m_lanes.random.refill();

        for (takeRows(row); activeRuns() >= leastAgentLanes; takeRows(0))
            m_lanes.random.refill();

        forEachBit(m_lanes.active, [this](std::size_t lane) {
            m_lanes.random.giveBack(lane, m_generators[lane]);
            Uniformization<Rule, Agents>(load(lane)).run(m_rings % ringsInRound);
        });
        std::ranges::transform(m_runs, results.begin(),
                               [](const auto& process) { return process.controller.result(); });
    }

private:
    static constexpr bool isWellMixed = std::is_same_v<Agents, WellMixedPopulation>;

    Agents placed(Agent firsts, RandomGenerator& random) const {
        if constexpr (isWellMixed)
            return {m_setup.agents, firsts};
        else
            return {*m_setup.graph, firsts, random};
    }

    std::size_t activeRuns() const { return static_cast<std::size_t>(std::popcount(m_lanes.active)); }

    /// From this one to the last that has been drawn.
    void takeRows(std::size_t row) {
        while (row < RandomLanes::rows) {
            if (m_rings % ringsInRound == 0)
                beginRound();

            const std::size_t end = std::min(RandomLanes::rows, row + ringsInRound - m_rings % ringsInRound);
            m_rings += end - row;
            for (LaneEvents next{row}; (next = stepWithoutEvents(m_lanes, m_setup, next, end)).lanes != 0;
                 next = {next.row + 1})
                takeRowWithEvents(next);
            row = end;
        }
    }

    void beginRound() {
        double earliest = m_setup.model.horizon;
        forEachBit(m_lanes.active, [&](std::size_t lane) {
            earliest = std::min(earliest, m_lanes.time[lane]);
            if (!load(lane).goesOnAfter(ringsInRound))
                retire(lane);
        });
        m_work.duringRun(earliest / m_setup.model.horizon);
    }

    void takeRowWithEvents(const LaneEvents& events) {
        LaneSet ended = 0;
        forEachBit(events.lanes, [&](std::size_t lane) {
            const Draw draw = m_lanes.random.block()[events.row * agentLaneCount + lane];
            ended |= Uniformization<Rule, Agents>(load(lane)).step(draw) ? 0 : laneBit(lane);
        });

        stepWithoutEvents(m_lanes, m_setup, events, events.row + 1);
        forEachBit(events.lanes, [this](std::size_t lane) { store(lane); });
        forEachBit(ended, [this](std::size_t lane) { retire(lane); });
    }

    /// The kernel goes on with an idle lane, so its gain must stand still.
    void retire(std::size_t lane) {
        m_lanes.active &= ~laneBit(lane);
        m_lanes.gain[lane] = m_lanes.slope[lane] = m_lanes.slopeLow[lane] = m_lanes.slopeHigh[lane] = 0;
    }

    void store(std::size_t lane) {
        const AgentController& controller = m_runs[lane].controller;
        for (const auto& [values, member] : driftMembers)
            (m_lanes.*values)[lane] = controller.now().*member;
        for (std::size_t i = 0; i < m_lanes.game.size(); ++i)
            m_lanes.game[i][lane] = controller.game().payoffs()[i];

        const auto [until, own, slopes] = controller.eventFreeRegion();
        m_lanes.count[lane] = m_runs[lane].population.count();
        m_lanes.until[lane] = until;
        m_lanes.ownLow[lane] = own.low;
        m_lanes.ownHigh[lane] = own.high;
        m_lanes.slopeLow[lane] = slopes.low;
        m_lanes.slopeHigh[lane] = slopes.high;
    }

    /// Brings a run's own objects up to date with its lane.
    JumpProcess<Agents>& load(std::size_t lane) {
        Drift now;
        for (const auto& [values, member] : driftMembers)
            now.*member = (m_lanes.*values)[lane];

        JumpProcess<Agents>& process = m_runs[lane];
        if constexpr (isWellMixed)
            process.population = {m_setup.agents, static_cast<Agent>(m_lanes.count[lane])};
        process.controller.resume(now, process.population.count());
        return process;
    }

    UniformizationLanes m_lanes{};
    const AgentSetup& m_setup;
    const Work& m_work;
    Work m_unwatched = m_work.unwatched();
    RunObserver m_nobody;
    std::deque<RandomGenerator> m_generators;
    std::deque<JumpProcess<Agents>> m_runs;
    std::size_t m_rings = 0; ///< In each active run so far.
};

} // namespace

bool suitsAgentLanes(const AgentSetup& setup) {
    constexpr double leastRingsBetweenEvents = 10;
    constexpr Agent leastAgents = 200;
    const ControlLimits& limits = setup.field.limits;

    return setup.field.revision.protocol->response != Response::Proportional && setup.agents >= leastAgents &&
           !setup.model.population.isDiverse() &&
           (limits.period > 0 ? setup.agents * limits.period >= leastRingsBetweenEvents : limits.delay == 0);
}

void runAgentLanes(const AgentSetup& setup, const Start& start, std::uint64_t first, std::span<RandomRun> results,
                   const Work& work) {
    withRuleOf(*setup.field.revision.protocol, [&](auto rule) {
        if (setup.graph)
            std::make_unique<AgentBatch<rule(), NetworkPopulation>>(setup, start, first, results.size(), work)
                ->run(results);
        else
            std::make_unique<AgentBatch<rule(), WellMixedPopulation>>(setup, start, first, results.size(), work)
                ->run(results);
    });
}

} // namespace gainplane
