#pragma once

#include "core/stochastic/DiversePopulations.h"
#include "core/support/Range.h"

namespace gainplane {

/// For imitators on a network: by how much those neighbours who play the other action lead each agent, in sum, at
/// the two ends of a range of gains.
///
/// A switch changes the earnings of the neighbours, and so the sums of their neighbours. Each such sum is formed
/// anew, in the order of the neighbours. Adjusting it would be quicker beside a hub, but would change its last
/// digits, and with them the run that a seed gives. A hub keeps the terms of its sum instead, so that it has only
/// to add them.
///
/// Each kind of agent judges by its own payoffs, so everyone's earnings are kept as each kind sees them.
template <class Agents>
class NetworkImitation {
public:
    using Payoffs = std::array<scalar::AgentPayoffs, Agents::mostFreeKinds>; ///< By kind.

    /// The population must outlive it.
    explicit NetworkImitation(const Agents& population);

    /// To be called before any other function, and again when the payoffs or the gains have changed.
    void renew(const Payoffs& payoffs, const Range& gains);

    /// The greater of the two sums.
    double greatestLeadOver(Agent agent) const;

    /// Takes note that this agent has switched, and returns those whose leads may have changed, each once.
    std::span<const Agent> afterSwitchOf(Agent agent);

private:
    /// At the lower gain and at the higher.
    struct Leads {
        double atLow = 0;
        double atHigh = 0;

        bool isZero() const { return atLow + atHigh == 0; }
    };

    static constexpr std::size_t wordSize = 64;

    /// The leads over one hub, by neighbour, with a bit for each that is not 0.
    struct Hub {
        std::vector<Leads> leads;
        std::vector<std::uint64_t> marks;

        void set(std::size_t place, const Leads& value);
    };

    /// The kind as which an agent judges. A committed one never acts on that, so any will do for it.
    std::size_t judgeOf(Agent agent) const { return m_population.isFree(agent) ? m_population.kindOf(agent) : 0; }
    const scalar::Earnings& earningsOf(Agent agent, std::size_t judge) const {
        return m_earnings[agent * m_population.freeKinds() + judge];
    }
    void renewEarningsOf(Agent agent);

    Leads leadsOf(const scalar::Earnings& other, const scalar::Earnings& own) const;
    template <class Visit>
    void forOthersAround(Agent agent, const Visit& visit) const;
    void renewIfHub(Agent agent);
    void prefetchNeighboursOf(Agent agent) const;

    const Agents& m_population;
    Payoffs m_payoffs{};
    Range m_gains;
    std::vector<scalar::Earnings> m_earnings; ///< By agent, and then by the kind that judges.
    std::vector<Hub> m_hubs;                  ///< The first stands for none.
    std::vector<std::uint16_t> m_hubIndex;    ///< By agent.
    std::vector<Agent> m_changed;
    std::vector<std::uint8_t> m_isListed; ///< Whether an agent is in that list.
};

} // namespace gainplane
