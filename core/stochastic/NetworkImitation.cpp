#include "core/stochastic/NetworkImitation.h"

#include <bit>
#include <hwy/cache_control.h>
#include <utility>

namespace gainplane {

NetworkImitation::NetworkImitation(const NetworkPopulation& population)
    : m_population(population), m_earnings(population.agents()), m_changed(population.agents() + 1),
      m_isListed(population.agents()) {}

void NetworkImitation::renew(const scalar::AgentPayoffs& payoffs, const Range& gains) {
    m_payoffs = payoffs;
    m_gains = gains;
    for (Agent agent = 0; agent < m_population.agents(); ++agent)
        m_earnings[agent] = payoffs.earningsOf(m_population.around(agent));
}

inline NetworkImitation::Leads NetworkImitation::leadsOf(const scalar::Earnings& other,
                                                         const scalar::Earnings& own) const {
    const scalar::Earnings lead = other.over(own);

    // This is max(lead, 0) by its sign bit. Compilers make a branch of the plain form, which cannot be predicted.
    const auto positivePart = [&lead](double gain) {
        const double total = lead.total(gain);
        return std::bit_cast<double>(std::bit_cast<std::int64_t>(total) &
                                     ~(std::bit_cast<std::int64_t>(total) >> 63));
    };
    return {positivePart(m_gains.low), positivePart(m_gains.high)};
}

/// Visits the neighbours who play the other action, in order. They are first marked in a word, which spares a
/// branch for each that the processor could not predict.
template <class Visit>
inline void NetworkImitation::forOthersAround(Agent agent, const Visit& visit) const {
    constexpr std::size_t wordSize = 64;
    const std::span<const std::uint8_t> actions = m_population.actions();
    const std::span<const Agent> neighbours = m_population.graph().neighboursOf(agent);

    for (std::size_t first = 0; first < neighbours.size(); first += wordSize) {
        std::uint64_t others = 0;
        for (std::size_t i = std::min(first + wordSize, neighbours.size()); i-- > first;) {
            others = 2 * others + static_cast<std::uint64_t>(actions[neighbours[i]] ^ actions[agent]);
            hwy::Prefetch(&m_earnings[neighbours[i]]);
        }
        for (; others != 0; others &= others - 1)
            visit(neighbours[first + static_cast<std::size_t>(std::countr_zero(others))]);
    }
}

/// A large network does not fit into the nearer caches. Asking for many agents' data at once overlaps the waits.
inline void NetworkImitation::prefetchNeighboursOf(Agent agent) const {
    const std::span<const Agent> neighbours = m_population.graph().neighboursOf(agent);
    hwy::Prefetch(neighbours.data());
    hwy::Prefetch(neighbours.data() + neighbours.size());
}

double NetworkImitation::greatestLeadOver(Agent agent) const {
    double atLow = 0;
    double atHigh = 0;
    forOthersAround(agent, [&, own = m_earnings[agent]](Agent other) {
        const Leads leads = leadsOf(m_earnings[other], own);
        atLow += leads.atLow;
        atHigh += leads.atHigh;
    });
    return std::max(atLow, atHigh);
}

std::span<const Agent> NetworkImitation::afterSwitchOf(Agent agent) {
    std::size_t count = 0;
    const auto listIf = [&](bool changes, Agent other) {
        m_changed[count] = other;
        const auto isNew = static_cast<std::uint8_t>(static_cast<int>(changes) & (m_isListed[other] ^ 1));
        m_isListed[other] |= isNew;
        count += isNew;
    };

    m_earnings[agent] = m_payoffs.earningsOf(m_population.around(agent));
    listIf(true, agent);
    for (const Agent neighbour : m_population.graph().neighboursOf(agent))
        prefetchNeighboursOf(neighbour);

    for (const Agent neighbour : m_population.graph().neighboursOf(agent)) {
        const scalar::Earnings after = m_payoffs.earningsOf(m_population.around(neighbour));
        const scalar::Earnings before = std::exchange(m_earnings[neighbour], after);
        listIf(true, neighbour);

        // Whoever it does not lead, before or after, keeps the same sum.
        forOthersAround(neighbour, [&](Agent beyond) {
            const Leads earlier = leadsOf(before, m_earnings[beyond]);
            const Leads later = leadsOf(after, m_earnings[beyond]);
            listIf(earlier.atLow + earlier.atHigh + later.atLow + later.atHigh > 0, beyond);
        });
    }

    const std::span<const Agent> changed(m_changed.data(), count);
    for (const Agent other : changed) {
        m_isListed[other] = 0;
        prefetchNeighboursOf(other);
    }
    return changed;
}

} // namespace gainplane
