#pragma once

#include "core/ode/Stepper.h"

#include <memory>

namespace gainplane::ode {

/// A step that is longer than a delay is tried at most so many times.
inline constexpr int mostRoundsOfGuessing = 4;

/// Walks along one solution a step at a time, so that the caller can measure, budget and cancel. One source file
/// for each kind of state includes IntegratorImpl.h and instantiates it, since Odeint is slow to compile.
///
/// A step may be too short to change t, so that a transient of any speed can be followed. Where stability rather
/// than accuracy limits the explicit method, it changes to the implicit one.
template <class State>
class Integrator {
public:
    /// Starts at t = 0. The system must outlive the integrator.
    Integrator(System<State>& system, const State& start, double tolerance);

    /// Takes one step toward `endTime`. False if there was none to take; `status` says why.
    /// A run that has arrived goes on if it is given a later time.
    bool advance(double endTime);

    /// Goes on from where other steps than its own have taken the system, with this size for the next.
    void resume(double time, const State& state, double stepSize);

    void setTolerance(double tolerance) { m_tolerance = tolerance; }

    RunStatus status() const { return m_status; }
    const Step<State>& step() const { return m_step; }
    const State& state() const { return m_state; }
    const State& rates() const { return m_rates; }
    double time() const { return m_time; }
    double nextStepSize() const { return m_nextSize; }

private:
    static constexpr int stepsBetweenReviews = 48;

    bool isImplicit() const { return m_stepper == m_implicit.get(); }
    double applyScheduledEvents();
    void apply(Event<State>& event);
    void chooseMethod();
    bool stepToward(double stopTime);
    void nudgeIfStuck(TrialStep<State>& trial) const;
    TrialStep<State> tryStep(Stepper<State>& stepper, double size);
    double errorOf(const TrialStep<State>& trial, double size) const;
    Event<State>* cutAtFirstEvent();

    System<State>& m_system;
    double m_tolerance;
    std::unique_ptr<Stepper<State>>
        m_explicit; ///< Made for the first step, which a run in a lane may never ask for.
    std::unique_ptr<Stepper<State>> m_implicit; ///< Made when it is first tried.
    Stepper<State>* m_stepper = nullptr;
    RunStatus m_status = RunStatus::Running;
    State m_state;
    State m_rates{};
    Step<State> m_step;
    double m_time = 0;
    double m_nextSize = 0;
    int m_stepsUntilReview = stepsBetweenReviews;
};

} // namespace gainplane::ode
