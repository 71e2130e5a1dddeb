#pragma once

#include "core/stochastic/Census.h"
#include "core/stochastic/Populations.h"

namespace gainplane {

// The populations of Populations.h, with groups or with committed agents. Who of the free agents starts on action 1
// is drawn without regard to their groups.

/// The part that the two have in common: how many of each kind play action 1.
class Tallies {
public:
    static constexpr std::size_t mostFreeKinds = mostGroups;

    explicit Tallies(const Census& census) : m_census(census) {}

    std::size_t freeKinds() const { return m_census.freeKinds(); }
    Agent firstsIn(std::size_t kind) const { return m_onFirst[kind]; }

protected:
    const Census& m_census;
    std::array<Agent, Census::mostKinds> m_onFirst{};
};

/// The agents stand in the order of their kinds, and in each kind those on action 1 come first.
class DiverseMixedPopulation : public Tallies {
public:
    static constexpr bool isMixed = true;

    DiverseMixedPopulation(const Census& census, Agent count, RandomGenerator& random);

    Agent agents() const { return m_begins[m_census.sizes.size()]; }
    Agent count() const { return m_count; }
    bool isFree(Agent agent) const { return agent < m_begins[freeKinds()]; }
    std::vector<std::uint8_t> kinds() const { return m_census.lineUp(); }
    std::vector<std::uint8_t> actions() const;

    std::size_t kindOf(Agent agent) const {
        std::size_t kind = 0;
        for (std::size_t i = 1; i < m_census.sizes.size(); ++i)
            kind += agent >= m_begins[i] ? 1 : 0;
        return kind;
    }

    scalar::Neighbourhood around(Agent agent) const { return aroundOneWho(playsFirst(agent)); }
    static Agent neighbourOf(Agent agent, Agent index) { return index + static_cast<Agent>(index >= agent); }

    std::size_t cohorts() const { return 2 * freeKinds(); }
    Agent memberOf(std::size_t cohort) const {
        return m_begins[cohort / 2] + (cohort % 2 == 0 ? 0 : m_onFirst[cohort / 2]);
    }
    Agent sizeOf(std::size_t cohort) const {
        return cohort % 2 == 0 ? m_onFirst[cohort / 2] : m_census.sizes[cohort / 2] - m_onFirst[cohort / 2];
    }

    template <class Value>
    double sumOverOthers(Agent agent, const Value& value) const {
        const bool isFirst = playsFirst(agent);
        const Agent others = isFirst ? agents() - m_count : m_count;
        return others == 0 ? 0 : others * value(aroundOneWho(!isFirst));
    }

    void switchIf(bool switches, Agent agent) {
        const Agent change = static_cast<Agent>(switches) * (1 - 2 * static_cast<Agent>(playsFirst(agent)));
        m_onFirst[kindOf(agent)] += change;
        m_count += change;
    }

private:
    bool playsFirst(Agent agent) const {
        const std::size_t kind = kindOf(agent);
        return agent - m_begins[kind] < m_onFirst[kind];
    }

    scalar::Neighbourhood aroundOneWho(bool isFirst) const {
        return {isFirst, static_cast<double>(m_count - static_cast<Agent>(isFirst)),
                static_cast<double>(agents() - 1)};
    }

    std::array<Agent, Census::mostKinds + 1> m_begins{};
    Agent m_count;
};

/// The kinds are dealt out over the network at random.
class DiverseNetworkPopulation : public NetworkPopulation, public Tallies {
public:
    using Tallies::freeKinds;
    using Tallies::mostFreeKinds;

    DiverseNetworkPopulation(const Graph& graph, const Census& census, Agent count, RandomGenerator& random);

    std::span<const std::uint8_t> kinds() const { return m_kinds; }
    std::size_t kindOf(Agent agent) const { return m_kinds[agent]; }
    bool isFree(Agent agent) const { return kindOf(agent) < freeKinds(); }
    Agent sizeOf(std::size_t cohort) const { return isFree(memberOf(cohort)) ? 1 : 0; }

    void switchIf(bool switches, Agent agent) {
        if (switches)
            m_onFirst[kindOf(agent)] += 1 - 2 * static_cast<Agent>(actions()[agent]);
        NetworkPopulation::switchIf(switches, agent);
    }

private:
    std::vector<std::uint8_t> m_kinds;
};

} // namespace gainplane
