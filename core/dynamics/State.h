#pragma once

#include "core/dynamics/VectorField.h"
#include "core/ode/System.h"

#include <span>

namespace gainplane {

/// The coordinates of the closed loop. U is the log-odds of x, and V is ln g of the enacted gain. The effort is the
/// integral of that gain. `Pending` is ln(own gain / enacted gain), which is 0 without a trigger.
enum Coordinate : std::size_t { U, V, Effort, Pending };

/// The values of those coordinates; or their rates, or their errors.
using State = std::array<double, 4>;

using DenseOutput = ode::DenseOutput<State>;
using Event = ode::Event<State>;
using Step = ode::Step<State>;
using System = ode::System<State>;
using TrialStep = ode::TrialStep<State>;
using ode::never;
using ode::RunStatus;

inline Point pointOf(const State& state) {
    return {state[U], state[V]};
}

/// All of a run's present that bears on its future.
struct LoopState {
    Point point;
    double pending = 0; ///< ln(own gain / enacted gain).
    Range unread;       ///< The log-odds that the controller has yet to read, the present ones included.
    std::span<const double> groups; ///< The log-odds within each group. Valid until the run goes on.

    /// For a controller that reads and enacts at once.
    static LoopState at(const Point& point) { return {point, 0, {point.u, point.u}}; }
};

} // namespace gainplane
