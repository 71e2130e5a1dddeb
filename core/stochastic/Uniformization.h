#pragma once

#include "core/stochastic/JumpProcess.h"

namespace gainplane {

/// For a response of at most 1. Every agent has a clock that rings at the rate 1 + μ, and then revises or mutates.
template <Response Kind, bool Imitates, class Agents>
class Uniformization {
public:
    explicit Uniformization(JumpProcess<Agents>& process) : m_process(process) {}

    void run() {
        constexpr int round = 256;
        while (m_process.goesOnAfter(round))
            for (int i = 0; i < round; ++i)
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
            m_process.switchIf(switches(agent, clock - agent, m_eta * draw.acceptance), agent);
        } else {
            m_process.switchIf(true, static_cast<Agent>(std::min((clock - m_agents) / m_mutation, m_agents - 1)));
        }
        return true;
    }

private:
    /// With a logistic z, a lead above the threshold η·z has the chance L(lead/η).
    [[gnu::always_inline]] bool switches(Agent agent, double fraction, double threshold) const {
        const Agents& population = m_process.population;
        const Neighbourhood around = population.around(agent);
        const Payoffs payoffs = m_process.payoffsAt(m_process.controller.gain());

        if constexpr (Imitates) {
            const Neighbourhood other =
                population.around(population.neighbourOf(agent, static_cast<Agent>(fraction * around.degree)));
            return other.playsFirst != around.playsFirst && payoffs.leadOf(other, around) > threshold;
        } else if constexpr (Kind == Response::Step) {
            return payoffs.gainFromSwitching(around) > 0;
        } else {
            const auto [againstFirsts, againstSeconds] = payoffs.advantages(around);
            return (againstFirsts > threshold * around.degree - againstSeconds) != around.playsFirst;
        }
    }

    JumpProcess<Agents>& m_process;
    double m_eta = m_process.setup.field.revision.eta;
    double m_mutation = m_process.setup.field.revision.mutation;
    double m_agents = m_process.population.agents();
    double m_totalRate = m_agents * (1 + m_mutation);
    double m_meanWait = 1 / m_totalRate;
};

} // namespace gainplane
