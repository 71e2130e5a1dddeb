#pragma once

#include "core/network/Graph.h"
#include "core/stochastic/AgentChoice.h"
#include "core/stochastic/RandomGenerator.h"

namespace gainplane {

/// What a population is like if nobody is committed, and there are no groups. See DiversePopulations.h for the
/// rest.
struct AllAlike {
    static constexpr std::size_t mostFreeKinds = 1;

    static constexpr std::size_t freeKinds() { return 1; }
    static constexpr std::size_t kindOf(Agent /*agent*/) { return 0; }
    static constexpr bool isFree(Agent /*agent*/) { return true; }
};

/// Everyone meets everyone. Agents on one action are all alike, so the first `count` stand for those on action 1.
class WellMixedPopulation : public AllAlike {
public:
    static constexpr bool isMixed = true;

    WellMixedPopulation(Agent agents, Agent count) : m_agents(agents), m_count(count) {}

    Agent agents() const { return m_agents; }
    Agent count() const { return m_count; }

    scalar::Neighbourhood around(Agent agent) const {
        const bool playsFirst = agent < m_count;
        return {playsFirst, static_cast<double>(m_count - static_cast<Agent>(playsFirst)),
                static_cast<double>(m_agents - 1)};
    }

    Agent neighbourOf(Agent agent, Agent index) const { return index + static_cast<Agent>(index >= agent); }

    /// A cohort is a set of agents who switch at one rate. Here there is one for each action.
    static std::size_t cohorts() { return 2; }
    Agent memberOf(std::size_t cohort) const { return static_cast<Agent>(cohort) * (m_agents - 1); }
    Agent sizeOf(std::size_t cohort) const { return cohort == 0 ? m_count : m_agents - m_count; }

    /// The sum of `value(neighbourhood)` over the neighbours who play the other action.
    template <class Value>
    double sumOverOthers(Agent agent, const Value& value) const {
        const Agent others = agent < m_count ? m_agents - m_count : m_count;
        const Agent oneOfThem = agent < m_count ? m_agents - 1 : 0;
        return others == 0 ? 0 : others * value(around(oneOfThem));
    }

    /// This has no branch, since the processor could not predict whether an agent switches.
    void switchIf(bool switches, Agent agent) {
        m_count += static_cast<Agent>(switches) * (1 - 2 * static_cast<Agent>(agent < m_count));
    }

private:
    Agent m_agents;
    Agent m_count;
};

/// Agents on a network.
class NetworkPopulation : public AllAlike {
public:
    static constexpr bool isMixed = false;

    /// `count` of them, placed at random, play action 1.
    NetworkPopulation(const Graph& graph, Agent count, RandomGenerator& random)
        : m_graph(graph), m_actions(graph.agents()), m_firsts(graph.agents()) {
        // Floyd's way to draw a subset.
        for (Agent last = agents() - count; last < agents(); ++last) {
            const Agent drawn = random.index(last + 1);
            switchIf(true, m_actions[drawn] == 0 ? drawn : last);
        }
    }

    const Graph& graph() const { return m_graph; }
    std::span<const std::uint8_t> actions() const { return m_actions; }
    Agent agents() const { return m_graph.agents(); }
    Agent count() const { return m_count; }

    scalar::Neighbourhood around(Agent agent) const {
        return {m_actions[agent] != 0, static_cast<double>(m_firsts[agent]),
                static_cast<double>(static_cast<Agent>(m_graph.neighboursOf(agent).size()))};
    }

    Agent neighbourOf(Agent agent, Agent index) const { return m_graph.neighboursOf(agent)[index]; }

    /// Each agent is a cohort of its own.
    std::size_t cohorts() const { return agents(); }
    static Agent memberOf(std::size_t cohort) { return static_cast<Agent>(cohort); }
    static Agent sizeOf(std::size_t /*cohort*/) { return 1; }

    template <class Value>
    double sumOverOthers(Agent agent, const Value& value) const {
        double sum = 0;
        for (const Agent neighbour : m_graph.neighboursOf(agent))
            if (m_actions[neighbour] != m_actions[agent])
                sum += value(around(neighbour));
        return sum;
    }

    void switchIf(bool switches, Agent agent) {
        if (!switches)
            return;

        const Agent change = 1 - 2 * static_cast<Agent>(m_actions[agent]);
        m_actions[agent] ^= 1;
        m_count += change;
        for (const Agent neighbour : m_graph.neighboursOf(agent))
            m_firsts[neighbour] += change;
    }

private:
    const Graph& m_graph;
    std::vector<std::uint8_t> m_actions;
    std::vector<Agent> m_firsts;
    Agent m_count = 0;
};

} // namespace gainplane
