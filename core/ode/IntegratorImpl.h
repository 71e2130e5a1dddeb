#pragma once

#include "core/ode/Integrator.h"
#include "core/ode/OdeintSteppers.h"
#include "core/ode/StepControl.h"

namespace gainplane::ode {

template <class State>
Integrator<State>::Integrator(System<State>& system, const State& start, double tolerance)
    : m_system(system), m_tolerance(tolerance), m_state(start) {
    m_system.rates(m_time, m_state, m_rates);
    if (m_system.isUndefined(m_rates))
        m_status = RunStatus::Undefined;

    double fastest = 0;
    for (std::size_t i = 0; i < m_system.dimension(); ++i)
        fastest = std::max(fastest, std::abs(m_rates[i]));
    m_nextSize = scalar::firstStepSize(fastest);
}

template <class State>
void Integrator<State>::resume(double time, const State& state, double stepSize) {
    m_time = time;
    m_state = state;
    m_nextSize = stepSize;
    m_system.rates(m_time, m_state, m_rates);
}

template <class State>
bool Integrator<State>::advance(double endTime) {
    if (m_status == RunStatus::Running || m_status == RunStatus::Arrived)
        m_status = m_time < endTime ? RunStatus::Running : RunStatus::Arrived;
    if (m_status != RunStatus::Running)
        return false;

    const double stopTime = std::min(applyScheduledEvents(), endTime);
    if (m_status != RunStatus::Running)
        return false;

    if (m_stepper == nullptr) {
        m_explicit = std::make_unique<ExplicitStepper<State>>();
        m_stepper = m_explicit.get();
    }
    chooseMethod();
    if (!stepToward(stopTime))
        return false;

    Event<State>* event = cutAtFirstEvent();
    m_time = m_step.duration == stopTime - m_time ? stopTime : m_step.timeAt(1);
    m_state = m_step.to;
    m_rates = m_step.ratesTo;
    m_system.remember(m_step);

    if (event != nullptr)
        apply(*event);
    return true;
}

/// Applies the events that are due, and returns the time of the next.
template <class State>
double Integrator<State>::applyScheduledEvents() {
    for (;;) {
        const auto [event, time] = m_system.nextScheduledEvent();
        if (event == nullptr || time > m_time || m_status != RunStatus::Running)
            return time;

        apply(*event);
    }
}

template <class State>
void Integrator<State>::apply(Event<State>& event) {
    m_status = m_system.apply(event, m_time, m_state);
    m_system.rates(m_time, m_state, m_rates);
}

/// The stiffness is the step size times the largest eigenvalue of the Jacobian J. That is estimated as the largest
/// sum Σⱼ √|Jᵢⱼ·Jⱼᵢ| of a row, which is Gershgorin's bound for J with its coordinates scaled to balance it.
template <class State>
void Integrator<State>::chooseMethod() {
    // At tight tolerances stiffness costs the explicit method accuracy long before its limit of stability, 3.3.
    // The two thresholds differ so that the methods do not alternate.
    constexpr double stiffEnoughToTry = 0.15;
    constexpr double stiffEnoughToStay = 0.2;
    constexpr double implicitCost = 4; // in explicit steps

    if (--m_stepsUntilReview > 0)
        return;
    m_stepsUntilReview = stepsBetweenReviews;

    const auto jacobian = m_system.jacobian(m_time, m_state);
    double stiffness = 0;
    double trace = 0;
    for (std::size_t i = 0; i < m_system.dimension(); ++i) {
        double sum = 0;
        for (std::size_t j = 0; j < m_system.dimension(); ++j)
            sum += std::sqrt(std::abs(jacobian[i][j])) * std::sqrt(std::abs(jacobian[j][i]));
        stiffness = std::max(stiffness, m_nextSize * sum);
        trace += jacobian[i][i];
    }

    if (isImplicit()) {
        if (stiffness < stiffEnoughToStay)
            m_stepper = m_explicit.get();
        return;
    }

    // An implicit method would damp a solution that grows.
    if (!(stiffness > stiffEnoughToTry && trace <= 0))
        return;

    if (!m_implicit)
        m_implicit = std::make_unique<ImplicitStepper<State>>(m_system);

    const double size = implicitCost * m_nextSize;
    if (errorOf(tryStep(*m_implicit, size), size) <= 1) {
        m_stepper = m_implicit.get();
        m_nextSize = size;
    }
}

/// Tries ever smaller steps until one is accepted as `m_step`. False if none can be.
template <class State>
bool Integrator<State>::stepToward(double stopTime) {
    constexpr double leastMove = 1e-9; // if the rates are undefined even this near, the run has met the place
    constexpr double leastSize = 1e-320;
    m_nextSize = m_system.limitStep(m_time, m_state, m_rates, m_nextSize);

    for (bool retried = false;; retried = true) {
        const double size = std::min(m_nextSize, stopTime - m_time);
        TrialStep<State> trial = tryStep(*m_stepper, size);
        const double error = errorOf(trial, size);

        // A size that was just refused is not tried again at once.
        const double factor = scalar::stepFactor(error, m_stepper->errorOrder());
        m_nextSize = size * (retried ? std::min(factor, 1.0) : factor);

        if (error <= 1) {
            if (retried && m_time + size == m_time)
                nudgeIfStuck(trial);
            m_step = {m_time, size, m_state, trial.to, m_rates, trial.ratesAtEnd, m_stepper, isImplicit()};
            return true;
        }

        double speed = 0;
        for (std::size_t i = 0; i < m_system.dimension(); ++i)
            speed += std::abs(m_rates[i]);

        const bool isUndefined = m_system.isUndefined(trial.to) || m_system.isUndefined(trial.ratesAtEnd);
        if ((isUndefined && size * speed < leastMove) || m_nextSize < leastSize) {
            m_status = isUndefined ? RunStatus::Undefined : RunStatus::Stalled;
            return false;
        }
    }
}

/// Where the rates change abruptly from one double to the next, every step that moves is refused, and every step
/// that is accepted is lost in rounding. Such a step moves to the next double instead.
template <class State>
void Integrator<State>::nudgeIfStuck(TrialStep<State>& trial) const {
    const std::size_t dimension = m_system.dimension();
    if (!std::equal(m_state.data(), m_state.data() + dimension, trial.to.data()))
        return;

    trial.to = m_state;
    for (std::size_t i = 0; i < dimension; ++i)
        if (m_rates[i] != 0)
            trial.to[i] = std::nextafter(m_state[i], std::copysign(never, m_rates[i]));
    m_system.rates(m_time, trial.to, trial.ratesAtEnd);
}

/// A step that is longer than a delay is repeated until it agrees with the guess that it rests on. This is the
/// fixed-point iteration of Shampine and Thompson, Solving DDEs in MATLAB (2001).
template <class State>
TrialStep<State> Integrator<State>::tryStep(Stepper<State>& stepper, double size) {
    const bool restsOnGuess = m_system.looksInto(size);

    for (int round = 1;; ++round) {
        TrialStep<State> trial = stepper.attempt(m_system, m_time, m_state, m_rates, size);
        if (!restsOnGuess || !isFinite(trial.to))
            return trial;

        trial.iterationError =
            m_system.learnFrom({m_time, size, m_state, trial.to, m_rates, trial.ratesAtEnd, &stepper});
        if (!(trial.iterationError > m_tolerance) || round == mostRoundsOfGuessing)
            return trial;
    }
}

/// The error of a trial step divided by the tolerance.
template <class State>
double Integrator<State>::errorOf(const TrialStep<State>& trial, double size) const {
    if (!isFinite(trial.to) || !isFinite(trial.ratesAtEnd) || !isFinite(trial.error))
        return scalar::unusableStep;

    const double norm = m_system.errorNorm(m_state, m_rates, trial, size);
    return std::isfinite(norm) ? norm / m_tolerance : scalar::unusableStep;
}

/// Shortens `m_step` to end on the first event within it, and returns that. Null if there is none.
template <class State>
Event<State>* Integrator<State>::cutAtFirstEvent() {
    const auto [first, fraction] = m_system.firstEventIn(m_step);
    if (fraction >= 1)
        return first;

    m_step.cutAt(fraction);
    m_system.rates(m_step.timeAt(1), m_step.to, m_step.ratesTo);

    m_nextSize = scalar::stepAfterEvent(m_nextSize, m_step.duration);
    return first;
}

} // namespace gainplane::ode
