#include "core/stochastic/DiversePopulations.h"

#include <numeric>

namespace gainplane {

namespace {

/// Draws a subset of the free agents, by deciding of each in turn whether it belongs. This is Knuth's selection
/// sampling.
class FreeSelection {
public:
    FreeSelection(const Census& census, Agent count, RandomGenerator& random)
        : m_left(census.freeAgents()), m_wanted(count - census.committedToFirst()), m_random(random) {}

    bool takesNext() {
        const bool takes = m_random.index(m_left--) < m_wanted;
        m_wanted -= takes ? 1 : 0;
        return takes;
    }

private:
    Agent m_left;
    Agent m_wanted;
    RandomGenerator& m_random;
};

} // namespace

DiverseMixedPopulation::DiverseMixedPopulation(const Census& census, Agent count, RandomGenerator& random)
    : Tallies(census), m_count(count) {
    std::partial_sum(census.sizes.begin(), census.sizes.end(), m_begins.begin() + 1);
    m_onFirst[freeKinds()] = census.committedToFirst();

    FreeSelection selection(census, count, random);
    for (std::size_t kind = 0; kind < freeKinds(); ++kind)
        for (Agent member = 0; member < census.sizes[kind]; ++member)
            m_onFirst[kind] += selection.takesNext() ? 1 : 0;
}

std::vector<std::uint8_t> DiverseMixedPopulation::actions() const {
    std::vector<std::uint8_t> all(agents());
    for (Agent agent = 0; agent < agents(); ++agent)
        all[agent] = playsFirst(agent) ? 1 : 0;
    return all;
}

DiverseNetworkPopulation::DiverseNetworkPopulation(const Graph& graph, const Census& census, Agent count,
                                                   RandomGenerator& random)
    : NetworkPopulation(graph, 0, random), Tallies(census), m_kinds(census.lineUp()) {
    // The shuffle of Fisher and Yates. That of the standard library differs from one library to the next.
    for (Agent left = agents(); left > 1; --left)
        std::swap(m_kinds[left - 1], m_kinds[random.index(left)]);

    FreeSelection selection(census, count, random);
    for (Agent agent = 0; agent < agents(); ++agent)
        switchIf(isFree(agent) ? selection.takesNext() : kindOf(agent) == freeKinds(), agent);
}

} // namespace gainplane
