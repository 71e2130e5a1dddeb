#pragma once

#include "core/ode/Rosenbrock.h"
#include "core/ode/Stepper.h"

#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>

namespace gainplane::ode {

/// The explicit method of Dormand and Prince, of order 5.
template <class State>
class ExplicitStepper final : public Stepper<State> {
public:
    TrialStep<State> attempt(const System<State>& system, double time, const State& from, const State& rates,
                             double step) override {
        m_from = from;
        m_rates = rates;
        m_step = step;
        const auto evaluate = [&system](const State& state, State& result, double at) {
            system.rates(at, state, result);
        };

        m_method.do_step(evaluate, from, rates, time, m_last.to, m_last.ratesAtEnd, step, m_last.error);
        return m_last;
    }

    State interpolate(double fraction) override {
        State state{};
        m_method.calc_state(fraction * m_step, state, m_from, m_rates, 0.0, m_last.to, m_last.ratesAtEnd, m_step);
        return state;
    }

    int errorOrder() const override { return 5; }

private:
    boost::numeric::odeint::runge_kutta_dopri5<State> m_method;
    State m_from{};
    State m_rates{};
    double m_step = 0;
    TrialStep<State> m_last;
};

/// The linearly implicit Rosenbrock method of order 4, for stiff stretches.
template <class State>
class ImplicitStepper final : public Stepper<State> {
public:
    explicit ImplicitStepper(const System<State>& system)
        : m_size(system.coordinatesInUse()), m_method(makeRosenbrock(m_size, system.isAutonomous())) {}

    TrialStep<State> attempt(const System<State>& system, double time, const State& from, const State& /*rates*/,
                             double step) override {
        const auto rates = [&](double at, const double* values, double* result) {
            State state{};
            State found;
            std::copy_n(values, m_size, state.begin());
            system.rates(at, state, found);
            std::copy_n(found.begin(), m_size, result);
        };
        const auto jacobian = system.jacobian(time, from);
        const auto rowOfJacobian = [&jacobian](std::size_t row) { return jacobian[row].data(); };

        TrialStep<State> trial;
        m_method->step({rates, rowOfJacobian}, time, from.data(), step, trial.to.data(), trial.error.data());
        system.rates(time + step, trial.to, trial.ratesAtEnd);
        return trial;
    }

    State interpolate(double fraction) override {
        State state{};
        m_method->interpolate(fraction, state.data());
        return state;
    }

    int errorOrder() const override { return 4; }

private:
    std::size_t m_size;
    std::unique_ptr<Rosenbrock> m_method;
};

} // namespace gainplane::ode
