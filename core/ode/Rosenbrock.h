#pragma once

#include <functional>
#include <memory>

namespace gainplane::ode {

/// Odeint's rosenbrock4, for states of any size. It needs uBLAS, which in Boost 1.74 calls allocator members that
/// C++20 removed. So it is compiled apart, as C++17, and takes its states as plain arrays.
class Rosenbrock {
public:
    struct Equations {
        std::function<void(double time, const double* state, double* result)> rates;
        std::function<const double*(std::size_t row)> rowOfJacobian; ///< At the start of the step.
    };

    virtual ~Rosenbrock() = default;
    virtual void step(const Equations& system, double time, const double* from, double size, double* to,
                      double* error) = 0;

    /// The state at this fraction of the last step.
    virtual void interpolate(double fraction, double* state) = 0;
};

std::unique_ptr<Rosenbrock> makeRosenbrock(std::size_t dimension, bool isAutonomous);

} // namespace gainplane::ode
