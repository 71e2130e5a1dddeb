#pragma once

#include "core/ode/System.h"

namespace gainplane::ode {

/// One of Odeint's error steppers with its dense output. Step control is the Integrator's job, because
/// Odeint's controllers accept a step whose error is NaN.
template <class State>
class Stepper : public DenseOutput<State> {
public:
    virtual TrialStep<State> attempt(const System<State>& system, double time, const State& from,
                                     const State& rates, double step) = 0;

    /// The power of the step size with which the error estimate grows.
    virtual int errorOrder() const = 0;
};

} // namespace gainplane::ode
