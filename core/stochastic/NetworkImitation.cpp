#include "core/stochastic/NetworkImitation.h"

#include "core/support/Bits.h"

#include <bit>
#include <hwy/cache_control.h>
#include <limits>
#include <utility>

namespace gainplane {

template <class Agents>
NetworkImitation<Agents>::NetworkImitation(const Agents& population)
    : m_population(population), m_earnings(population.agents() * population.freeKinds()), m_hubs(1),
      m_hubIndex(population.agents()), m_changed(population.agents() + 1), m_isListed(population.agents()) {
    // A hub has three times the mean degree, so that the hubs keep at most a third of all the terms.
    constexpr std::size_t worthKeeping = 64;
    const Graph& graph = population.graph();
    const std::size_t leastDegree = std::max(3 * (2 * graph.links()) / graph.agents(), worthKeeping);
    static_assert(2 * mostLinks / worthKeeping < std::numeric_limits<std::uint16_t>::max());

    for (Agent agent = 0; agent < graph.agents(); ++agent) {
        if (const std::size_t degree = graph.neighboursOf(agent).size(); degree >= leastDegree) {
            m_hubIndex[agent] = static_cast<std::uint16_t>(m_hubs.size());
            m_hubs.push_back({std::vector<Leads>(degree), std::vector<std::uint64_t>(degree / wordSize + 1)});
        }
    }
}

template <class Agents>
void NetworkImitation<Agents>::renew(const Payoffs& payoffs, const Range& gains) {
    m_payoffs = payoffs;
    m_gains = gains;
    for (Agent agent = 0; agent < m_population.agents(); ++agent)
        renewEarningsOf(agent);
    for (Agent agent = 0; agent < m_population.agents(); ++agent)
        renewIfHub(agent);
}

template <class Agents>
inline void NetworkImitation<Agents>::renewEarningsOf(Agent agent) {
    const std::size_t kinds = m_population.freeKinds();
    for (std::size_t judge = 0; judge < kinds; ++judge)
        m_earnings[agent * kinds + judge] = m_payoffs[judge].earningsOf(m_population.around(agent));
}

template <class Agents>
inline void NetworkImitation<Agents>::Hub::set(std::size_t place, const Leads& value) {
    leads[place] = value;
    std::uint64_t& word = marks[place / wordSize];
    word = (word & ~(std::uint64_t{1} << place % wordSize)) | static_cast<std::uint64_t>(!value.isZero())
                                                                  << place % wordSize;
}

template <class Agents>
inline typename NetworkImitation<Agents>::Leads
NetworkImitation<Agents>::leadsOf(const scalar::Earnings& other, const scalar::Earnings& own) const {
    const scalar::Earnings lead = other.over(own);

    // This is max(lead, 0) by its sign bit. Compilers make a branch of the plain form, which cannot be predicted.
    const auto positivePart = [&lead](double gain) {
        const double total = lead.total(gain);
        return std::bit_cast<double>(std::bit_cast<std::int64_t>(total) &
                                     ~(std::bit_cast<std::int64_t>(total) >> 63));
    };
    return {positivePart(m_gains.low), positivePart(m_gains.high)};
}

/// Visits the neighbours who play the other action, in order, each with its index. They are first marked in a word,
/// which spares a branch for each that the processor could not predict.
template <class Agents>
template <class Visit>
inline void NetworkImitation<Agents>::forOthersAround(Agent agent, const Visit& visit) const {
    const std::span<const std::uint8_t> actions = m_population.actions();
    const std::span<const Agent> neighbours = m_population.graph().neighboursOf(agent);

    for (std::size_t first = 0; first < neighbours.size(); first += wordSize) {
        std::uint64_t others = 0;
        for (std::size_t i = std::min(first + wordSize, neighbours.size()); i-- > first;) {
            others = 2 * others + static_cast<std::uint64_t>(actions[neighbours[i]] ^ actions[agent]);
            hwy::Prefetch(&earningsOf(neighbours[i], 0));
        }
        forEachBit(others, [&](std::size_t bit) { visit(neighbours[first + bit], first + bit); });
    }
}

template <class Agents>
void NetworkImitation<Agents>::renewIfHub(Agent agent) {
    if (m_hubIndex[agent] == 0)
        return;

    Hub& hub = m_hubs[m_hubIndex[agent]];
    std::ranges::fill(hub.marks, 0);
    forOthersAround(agent, [&](Agent other, std::size_t place) {
        hub.set(place, leadsOf(earningsOf(other, judgeOf(agent)), earningsOf(agent, judgeOf(agent))));
    });
}

/// A large network does not fit into the nearer caches. Asking for many agents' data at once overlaps the waits.
/// It must be inlined, since GCC drops a call that has no other effect.
template <class Agents>
[[gnu::always_inline]] inline void NetworkImitation<Agents>::prefetchNeighboursOf(Agent agent) const {
    const std::span<const Agent> neighbours = m_population.graph().neighboursOf(agent);
    hwy::Prefetch(neighbours.data());
    hwy::Prefetch(neighbours.data() + neighbours.size());
}

template <class Agents>
double NetworkImitation<Agents>::greatestLeadOver(Agent agent) const {
    double atLow = 0;
    double atHigh = 0;
    const auto add = [&](const Leads& leads) {
        atLow += leads.atLow;
        atHigh += leads.atHigh;
    };

    if (m_hubIndex[agent] == 0) {
        const std::size_t judge = judgeOf(agent);
        forOthersAround(agent, [&, own = earningsOf(agent, judge)](Agent other, std::size_t /*place*/) {
            add(leadsOf(earningsOf(other, judge), own));
        });
    } else {
        const Hub& hub = m_hubs[m_hubIndex[agent]];
        for (std::size_t word = 0; word < hub.marks.size(); ++word)
            forEachBit(hub.marks[word], [&](std::size_t bit) { add(hub.leads[word * wordSize + bit]); });
    }
    return std::max(atLow, atHigh);
}

template <class Agents>
std::span<const Agent> NetworkImitation<Agents>::afterSwitchOf(Agent agent) {
    const Graph& graph = m_population.graph();
    std::size_t count = 0;
    const auto listIf = [&](bool changes, Agent other) {
        m_changed[count] = other;
        const auto isNew = static_cast<std::uint8_t>(static_cast<int>(changes) & (m_isListed[other] ^ 1));
        m_isListed[other] |= isNew;
        count += isNew;
    };

    renewEarningsOf(agent);
    listIf(true, agent);
    for (const Agent neighbour : graph.neighboursOf(agent)) {
        prefetchNeighboursOf(neighbour);
        hwy::Prefetch(graph.placesAround(neighbour).data());
    }

    for (const Agent neighbour : graph.neighboursOf(agent)) {
        std::array<scalar::Earnings, Agents::mostFreeKinds> before;
        std::array<scalar::Earnings, Agents::mostFreeKinds> after;
        std::copy_n(&earningsOf(neighbour, 0), m_population.freeKinds(), before.begin());
        renewEarningsOf(neighbour);
        std::copy_n(&earningsOf(neighbour, 0), m_population.freeKinds(), after.begin());
        listIf(true, neighbour);

        // Whoever it does not lead, before or after, keeps the same sum.
        forOthersAround(neighbour, [&](Agent beyond, std::size_t place) {
            const std::size_t judge = judgeOf(beyond);
            const Leads earlier = leadsOf(before[judge], earningsOf(beyond, judge));
            const Leads later = leadsOf(after[judge], earningsOf(beyond, judge));
            listIf(!Leads{earlier.atLow + later.atLow, earlier.atHigh + later.atHigh}.isZero(), beyond);
            if (m_hubIndex[beyond] != 0)
                m_hubs[m_hubIndex[beyond]].set(graph.placesAround(neighbour)[place], later);
        });
    }

    renewIfHub(agent);
    for (const Agent neighbour : graph.neighboursOf(agent))
        renewIfHub(neighbour);

    const std::span<const Agent> changed(m_changed.data(), count);
    for (const Agent other : changed) {
        m_isListed[other] = 0;
        prefetchNeighboursOf(other);
    }
    return changed;
}

template class NetworkImitation<NetworkPopulation>;
template class NetworkImitation<DiverseNetworkPopulation>;

} // namespace gainplane
