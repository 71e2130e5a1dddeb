#pragma once

#include "core/stochastic/AgentSetup.h"
#include "core/stochastic/RandomGenerator.h"
#include "core/stochastic/RandomRun.h"

#include <list>

namespace gainplane::scalar {

#include "core/simd/Scalar.h"
#include "core/stochastic/Drift-inl.h"

} // namespace gainplane::scalar

namespace gainplane {

/// The controller of a run among agents, which also keeps its clock and its measures.
///
/// x stands still between switches, so ln g is piecewise linear, and every reading, trigger and bound is met
/// exactly.
class AgentController {
public:
    enum class Progress { Arrived, Interrupted, Ended };

    static constexpr Range anyGain{-std::numeric_limits<double>::infinity(),
                                   std::numeric_limits<double>::infinity()};

    /// `count` agents play action 1. The setup and the watcher must outlive it.
    AgentController(const AgentSetup& setup, Agent count, double gain, std::uint64_t run,
                    const RunObserver& observer);

    double gain() const { return m_now.gain; }
    double logGain() const { return m_now.follows > 0 ? m_now.own : m_enacted; }
    const Game& game() const { return m_game; }
    const Weights& weights() const { return m_setup.weights[m_count >= m_setup.firstAboveSwitch ? 1 : 0]; }

    /// Lets this much time pass. It is interrupted by a shock, and where ln g leaves the window.
    Progress wait(double duration, const Range& window = anyGain) {
        const double own = m_now.own + m_now.slope * duration;
        if (m_now.time + duration < m_eventFreeUntil && m_eventFree.contains(own) &&
            std::abs(m_now.slope * duration) < scalar::smallChange && (m_now.follows == 0 || window.contains(own)))
            [[likely]] {
            drift(duration);
            return Progress::Arrived;
        }
        return waitThroughEvents(duration, window);
    }

    void setCount(Agent count) {
        if (m_readsAtOnce)
            m_now.slope = m_slopes.clamp(m_rate = m_setup.rates[count]);
        else if (count != m_count)
            scheduleDelayedEvent(count);
        m_count = count;
    }

    /// For the lanes, which take the quiet steps of several runs at once.
    struct EventFreeRegion {
        double until;
        Range own;
        Range slopes;
    };

    const scalar::Drift& now() const { return m_now; }
    EventFreeRegion eventFreeRegion() const { return {m_eventFreeUntil, m_eventFree, m_slopes}; }
    void resume(const scalar::Drift& now, Agent count) {
        m_now = now;
        setCount(count);
    }

    /// To the horizon, with nobody switching.
    void runOut();

    /// `Failed` if the run was given up before it ended.
    RandomRun result() const;

private:
    struct DelayedEvent {
        double time;
        Agent count;
    };

    void drift(double duration) {
        if (m_isObserved) [[unlikely]]
            show(duration);

        scalar::driftBy(m_now, duration, m_count, m_setup.band);
    }

    Progress waitThroughEvents(double duration, const Range& window);
    void stride(double duration);
    void show(double duration) const;
    void scheduleDelayedEvent(Agent count);

    double nextSampleTime() const;
    double nextEventTime() const;
    Range ownStops() const;
    bool applyDueEvents();
    void takeReading();
    void enactIfDue();
    void settle();

    const AgentSetup& m_setup;
    const ControlLimits& m_limits;
    const RunObserver& m_observer;
    Game m_game;
    Agent m_count;
    scalar::Drift m_now;

    Range m_bounds;    ///< Of the own ln g.
    double m_enacted;  ///< ln g.
    double m_rate = 0; ///< ψ as read. It is the slope, unless a bound holds the gain.

    // While the time and the own ln g stay within these, nothing happens but the drift.
    double m_eventFreeUntil = 0;
    Range m_eventFree;
    Range m_slopes;
    bool m_readsAtOnce;
    bool m_isObserved;

    std::list<DelayedEvent> m_delayedEvents; ///< What is still to be read.
    long m_samples = 0;                      ///< How many readings have been sampled, a delay before they count.

    std::size_t m_shocks = 0;
    std::optional<RandomGenerator> m_noise;

    bool m_isLate = false; ///< From then on the integral of the count is that of the late stretch.
    bool m_hasEnded = false;
    long m_updates = 0;
};

} // namespace gainplane
