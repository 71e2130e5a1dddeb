#pragma once

// This header is also compiled as C++17: see ImplicitStepper.cpp.

#include <array>
#include <memory>

namespace gainplane {

/// The coordinates of Step.h; or their rates, or their errors.
using State = std::array<double, 4>;
using StateJacobian = std::array<State, 4>;

/// A system as the steppers see it.
class OdeSystem {
public:
    virtual ~OdeSystem() = default;
    virtual void rates(double time, const State& state, State& result) const = 0;
    virtual StateJacobian jacobian(double time, const State& state) const = 0;
};

struct TrialStep {
    State to{};
    State ratesAtEnd{};
    State error{};
};

/// The solution between the ends of a step.
class DenseOutput {
public:
    virtual ~DenseOutput() = default;

    /// The state at this fraction of the last attempt.
    virtual State interpolate(double fraction) = 0;
};

/// One of Odeint's error steppers with its dense output. Step control is the Integrator's job, because
/// Odeint's controllers accept a step whose error is NaN.
class Stepper : public DenseOutput {
public:
    virtual TrialStep attempt(const OdeSystem& system, double time, const State& from, const State& rates,
                              double step) = 0;

    /// The power of the step size with which the error estimate grows.
    virtual int errorOrder() const = 0;
    virtual bool isImplicit() const = 0;
};

std::unique_ptr<Stepper> makeExplicitStepper();
std::unique_ptr<Stepper> makeImplicitStepper(bool isAutonomous);

} // namespace gainplane
