#pragma once

#include "core/stochastic/JumpProcess.h"
#include "core/stochastic/NetworkImitation.h"
#include "core/stochastic/PortableMath.h"
#include "core/stochastic/SumTree.h"

namespace gainplane {

/// Simulates agents by thinning (Lewis and Shedler). The rates move with the gain between switches, so events are
/// proposed at a rate that bounds the true one, and each is accepted with the ratio of the two at that moment. This
/// serves the proportional response, which has no bound of its own.
///
/// An agent's rate is convex in the gain. So while the gain stays in a window, the larger of its rates at the two
/// ends is a bound. An agent that has no reason to move has the bound 0, and is never proposed.
template <class Agents>
class Thinning {
public:
    explicit Thinning(JumpProcess<Agents>& process) : m_process(process), m_bounds(cohorts()) {
        if constexpr (!isMixed)
            if (process.setup.field.revision.protocol->imitates())
                m_imitation.emplace(process.population);
    }

    void run() {
        constexpr int round = 16;
        renew(usualWidth);

        while (m_process.goesOnAfter(round)) {
            for (int i = 0; i < round; ++i) {
                const Draw draw = m_process.random.next();
                const AgentController::Progress progress =
                    m_process.controller.wait(draw.wait * rateUnit / m_bounds.total(), m_window);
                if (progress == AgentController::Progress::Ended)
                    return;

                // While nobody is proposed the windows widen, so that a gain that runs away needs few of them.
                if (progress == AgentController::Progress::Interrupted)
                    renew(m_bounds.total() == 0 ? 2 * m_width : usualWidth);
                else
                    propose(draw);
            }
        }
    }

private:
    static constexpr bool isMixed = Agents::isMixed;
    using Imitation = NetworkImitation<std::conditional_t<isMixed, NetworkPopulation, Agents>>;
    static constexpr double usualWidth = isMixed ? 0.05 : 0.15; ///< In ln g.

    /// Bounds are kept in this unit, in which those of a million agents under the highest gain can be added.
    static constexpr double rateUnit = 0x1p-64;

    std::size_t cohorts() const { return m_process.population.cohorts(); }
    Agent memberOf(std::size_t cohort) const { return m_process.population.memberOf(cohort); }
    double sizeOf(std::size_t cohort) const { return m_process.population.sizeOf(cohort); }

    /// The rate at which the members of a cohort switch, in `rateUnit`.
    double rateOf(std::size_t cohort, double gain) const {
        const Revision& revision = m_process.setup.field.revision;
        const scalar::AgentPayoffs payoffs = m_process.payoffsOf(memberOf(cohort));
        const scalar::Neighbourhood around = m_process.population.around(memberOf(cohort));
        const auto rateToward = [&revision](double share, double advantage) {
            const double response = scalar::responsesTo(Response::Proportional, advantage, revision.eta).forFirst;
            return scalar::switchingRate(*revision.protocol, share, 1 - share, response);
        };

        // An imitator meets one neighbour at a time, so what it meets is a share of 1. Both sums count every
        // neighbour.
        double sum = 0;
        if (revision.protocol->imitates()) {
            sum = m_process.population.sumOverOthers(memberOf(cohort), [&](const scalar::Neighbourhood& other) {
                return rateToward(1, payoffs.earningsOf(other).over(payoffs.earningsOf(around)).total(gain));
            });
        } else {
            const double others = around.playsFirst ? around.degree - around.firsts : around.firsts;
            sum = rateToward(others / around.degree, payoffs.gainFromSwitching(around, gain));
        }
        return rateFromSum(cohort, sum, around.degree);
    }

    double rateFromSum(std::size_t cohort, double sum, double degree) const {
        return sizeOf(cohort) *
               (rateUnit * (std::min(gainCeiling, sum) / degree + m_process.setup.field.revision.mutation));
    }

    double boundOf(std::size_t cohort) const {
        if (sizeOf(cohort) == 0)
            return 0;
        if (!m_imitation)
            return std::max(rateOf(cohort, m_gains.low), rateOf(cohort, m_gains.high));

        const double exposure = scalar::switchingRate(*m_process.setup.field.revision.protocol, 1, 0, 1);
        return rateFromSum(cohort, exposure * m_imitation->greatestLeadOver(memberOf(cohort)),
                           m_process.population.around(memberOf(cohort)).degree);
    }

    auto boundOfCohort() const {
        return [this](std::size_t cohort) { return boundOf(cohort); };
    }

    void renew(double width) {
        // Below this the gain adds so little to any rate that one window does for all.
        constexpr double faintLogGain = -20;
        const double logGain = m_process.controller.logGain();

        m_width = std::min(width, 2 * highestLogGain);
        m_window = logGain < faintLogGain ? Range{AgentController::anyGain.low, faintLogGain + 1}
                                          : Range{logGain - m_width, logGain + m_width};
        m_gains = {portableExp(m_window.low),
                   logGain <= logOfZeroGain ? 0 : portableExp(std::min(m_window.high, highestLogGain))};
        if (m_imitation) {
            typename Imitation::Payoffs payoffs{};
            for (std::size_t kind = 0; kind < m_process.population.freeKinds(); ++kind)
                payoffs[kind] = m_process.payoffsOfKind(kind);
            m_imitation->renew(payoffs, m_gains);
        }
        m_bounds.setAll(cohorts(), boundOfCohort());
        m_process.work.throwIfCancelled();
    }

    void propose(const Draw& draw) {
        const std::size_t cohort = m_bounds.draw(draw.pick);
        const Weights* weights = &m_process.controller.weights();
        const bool switches = draw.acceptance * m_bounds[cohort] < rateOf(cohort, m_process.controller.gain());
        if (switches)
            m_process.switchIf(true, memberOf(cohort));

        if (m_width > usualWidth || weights != &m_process.controller.weights())
            renew(usualWidth);
        else if (switches)
            updateAround(memberOf(cohort));
    }

    /// A switch changes the payoffs of the neighbours. Imitators compare payoffs, so for them it also changes the
    /// rates of the neighbours' neighbours.
    void updateAround(Agent agent) {
        if constexpr (isMixed) {
            m_bounds.setAll(cohorts(), boundOfCohort());
        } else if (m_imitation) {
            m_bounds.set(m_imitation->afterSwitchOf(agent), boundOfCohort());
        } else {
            m_bounds.set(std::array{agent}, boundOfCohort());
            m_bounds.set(m_process.population.graph().neighboursOf(agent), boundOfCohort());
        }
    }

    static constexpr double highestLogGain = 691;

    JumpProcess<Agents>& m_process;
    SumTree m_bounds;
    std::optional<Imitation> m_imitation; ///< Only for imitators on a network.
    double m_width = usualWidth;
    Range m_window; ///< In ln g.
    Range m_gains;
};

} // namespace gainplane
