#pragma once

#include "core/stochastic/Stage.h"

namespace gainplane {

/// For a response of at most 1. Every agent has a clock that rings at the rate 1 + μ, and then revises or mutates.
template <Response Kind, bool Imitates, class Crowd>
class ByClocks {
public:
    explicit ByClocks(Stage<Crowd>& stage) : m_stage(stage) {}

    void run() {
        constexpr int round = 256;
        while (m_stage.goesOnAfter(round))
            for (int i = 0; i < round; ++i)
                if (!step(m_stage.draws.next()))
                    return;
    }

    /// Up to the next ring. False if the run has ended.
    [[gnu::always_inline]] bool step(const Draw& draw) {
        const AgentController::Progress progress = m_stage.controller.wait(draw.wait * m_meanWait);
        if (progress != AgentController::Progress::Arrived)
            return progress == AgentController::Progress::Interrupted;

        if (const double clock = draw.pick * m_clocks; clock < m_agents) [[likely]] {
            const auto agent = static_cast<Agent>(clock);
            m_stage.switchIf(switches(agent, clock - agent, m_eta * draw.chance), agent);
        } else {
            m_stage.switchIf(true, static_cast<Agent>(std::min((clock - m_agents) / m_mutation, m_agents - 1)));
        }
        return true;
    }

private:
    /// With a logistic z, a lead above the threshold η·z has the chance L(lead/η).
    [[gnu::always_inline]] bool switches(Agent agent, double fraction, double threshold) const {
        const Crowd& crowd = m_stage.crowd;
        const Surroundings around = crowd.around(agent);
        const Payoffs payoffs = m_stage.payoffsAt(m_stage.controller.gain());

        if constexpr (Imitates) {
            const Surroundings other =
                crowd.around(crowd.neighbourOf(agent, static_cast<Agent>(fraction * around.degree)));
            return other.playsFirst != around.playsFirst && payoffs.leadOf(other, around) > threshold;
        } else if constexpr (Kind == Response::Step) {
            return payoffs.gainFromSwitching(around) > 0;
        } else {
            const auto [againstFirsts, againstSeconds] = payoffs.advantages(around);
            return (againstFirsts > threshold * around.degree - againstSeconds) != around.playsFirst;
        }
    }

    Stage<Crowd>& m_stage;
    double m_eta = m_stage.setup.field.revision.eta;
    double m_mutation = m_stage.setup.field.revision.mutation;
    double m_agents = m_stage.crowd.agents();
    double m_clocks = m_agents * (1 + m_mutation);
    double m_meanWait = 1 / m_clocks;
};

} // namespace gainplane
