#pragma once

#include "core/stochastic/AgentSetup.h"
#include "core/stochastic/RandomRun.h"

namespace gainplane::scalar {

#include "core/simd/Scalar.h"
#include "core/stochastic/Drift-inl.h"

} // namespace gainplane::scalar

namespace gainplane {

/// Drives a `RunningController` through a run among agents, and keeps the run's clock and its measures.
///
/// x stands still between switches, so ln g is piecewise linear, and the time at which it meets a trigger or a
/// bound follows by a division.
class AgentController {
public:
    enum class Progress { Arrived, Interrupted, Ended };

    static constexpr Range anyGain{-never, never};

    /// `count` agents play action 1. The setup and the observer must outlive it.
    AgentController(const AgentSetup& setup, Agent count, double gain, std::uint64_t run,
                    const RunObserver& observer);

    double gain() const { return m_now.gain; }
    double logGain() const { return m_now.follows > 0 ? m_now.own : m_enacted; }
    const Game& game() const { return m_game; }
    const Weights& weights() const { return m_setup.weights[m_count >= m_setup.firstAboveSwitch ? 1 : 0]; }

    /// Lets this much time pass. It is interrupted by a shock, and where ln g leaves the window.
    Progress wait(double duration, const Range& window = anyGain) {
        const double own = m_now.own + m_now.slope * duration;
        if (m_now.time + duration < m_eventFree.until && m_eventFree.own.contains(own) &&
            std::abs(m_now.slope * duration) < scalar::smallChange && (m_now.follows == 0 || window.contains(own)))
            [[likely]] {
            drift(duration);
            return Progress::Arrived;
        }
        return waitThroughEvents(duration, window);
    }

    void setCount(Agent count) {
        if (m_readsAtOnce)
            m_now.slope = m_eventFree.slopes.clamp(m_rate = m_setup.rates[count]);
        else if (count != m_count)
            scheduleDelayedEvent(count);
        m_count = count;
    }

    /// While the time and the own ln g stay within these, nothing happens but the drift. The SIMD kernel takes
    /// such steps for several runs at once.
    struct EventFreeRegion {
        double until;
        Range own;
        Range slopes; ///< Those that the bounds allow.
    };

    const scalar::Drift& now() const { return m_now; }
    const EventFreeRegion& eventFreeRegion() const { return m_eventFree; }
    void resume(const scalar::Drift& now, Agent count) {
        m_now = now;
        setCount(count);
    }

    /// To the horizon, with nobody switching.
    void runOut();

    /// `Failed` if the run was given up before it ended.
    RandomRun result() const;

private:
    void drift(double duration) {
        if (m_isObserved) [[unlikely]]
            notifyObserver(duration);

        scalar::driftBy(m_now, duration, m_count, m_setup.band);
    }

    Progress waitThroughEvents(double duration, const Range& window);
    void driftFar(double duration);
    void notifyObserver(double duration) const;
    void scheduleDelayedEvent(Agent count);

    double nextSampleTime() const;
    double nextEventTime() const;
    Range ownStops() const;
    bool applyDueEvents();
    void takeReading(Agent count);
    void enactIfDue();
    void findEventFreeRegion();

    const AgentSetup& m_setup;
    const ControlLimits& m_limits;
    const RunObserver& m_observer;
    Game m_game;
    Agent m_count;
    scalar::Drift m_now;

    RunningController m_controller;
    double m_enacted;  ///< ln g.
    double m_rate = 0; ///< ψ as read. It is the slope, unless a bound holds the gain.

    EventFreeRegion m_eventFree{};
    bool m_readsAtOnce;
    bool m_isObserved;

    long m_samples = 0; ///< How many readings have been sampled, a delay before they count.
    std::size_t m_shocks = 0;
    bool m_isLate = false; ///< From then on the integral of the count is that of the late stretch.
    bool m_hasEnded = false;
};

} // namespace gainplane
