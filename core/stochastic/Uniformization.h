#pragma once

#include "core/stochastic/JumpProcess.h"

namespace gainplane {

/// Between so many rings, a run is asked whether it goes on.
inline constexpr std::size_t ringsInRound = 256;

/// Simulates agents by uniformization, which serves the responses that are at most 1. Every agent has a Poisson
/// clock of the rate 1 + μ. When that rings, the agent mutates or revises, and then switches with the probability
/// r.
template <BoundedRule Rule, class Agents>
class Uniformization {
public:
    explicit Uniformization(JumpProcess<Agents>& process) : m_process(process) {}

    /// To the end, with so many rings of the present round taken already.
    void run(std::size_t taken = 0) {
        for (; taken > 0 || m_process.goesOnAfter(ringsInRound); taken = 0)
            for (; taken < ringsInRound; ++taken)
                if (!step(m_process.random.next()))
                    return;
    }

    /// Up to the next ring. False if the run has ended.
    [[gnu::always_inline]] bool step(const Draw& draw) {
        const AgentController::Progress progress = m_process.controller.wait(draw.wait * m_meanWait);
        if (progress != AgentController::Progress::Arrived)
            return progress == AgentController::Progress::Interrupted;

        if (const double clock = draw.pick * m_totalRate; clock < m_agents) [[likely]] {
            const auto agent = static_cast<Agent>(clock);
            m_process.switchIf(switches(agent, clock - agent, draw.acceptance), agent);
        } else {
            m_process.switchIf(true, static_cast<Agent>(std::min((clock - m_agents) / m_mutation, m_agents - 1)));
        }
        return true;
    }

private:
    /// `fraction` is uniform, and picks the neighbour to imitate.
    [[gnu::always_inline]] bool switches(Agent agent, double fraction, double variate) const {
        const Agents& population = m_process.population;
        const scalar::Neighbourhood around = population.around(agent);
        const auto meet = [&] {
            return population.around(population.neighbourOf(agent, static_cast<Agent>(fraction * around.degree)));
        };
        return scalar::switchesOnRevising<Rule>(m_process.payoffsOf(agent), m_process.controller.gain(), m_eta,
                                                around, meet, variate);
    }

    JumpProcess<Agents>& m_process;
    double m_eta = m_process.setup.field.revision.eta;
    double m_mutation = m_process.setup.field.revision.mutation;
    double m_agents = m_process.population.agents();
    double m_totalRate = m_agents * (1 + m_mutation);
    double m_meanWait = 1 / m_totalRate;
};

} // namespace gainplane
