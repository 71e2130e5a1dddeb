#pragma once

#include "core/dynamics/Stepper.h"
#include "core/dynamics/VectorField.h"
#include "core/support/Quartic.h"

namespace gainplane {

/// Where each quantity stands in a `State`. v is of the enacted gain, and `Pending` is ln(own gain / enacted gain),
/// which is 0 without a trigger.
enum Coordinate : std::size_t { U, V, Effort, Pending };

inline Point pointOf(const State& state) {
    return {state[U], state[V]};
}

/// One accepted step. Its duration can be far smaller than `time` resolves.
struct Step {
    double time = 0;
    double duration = 0;
    State from{};
    State to{};
    State ratesFrom{};
    State ratesTo{};
    DenseOutput* output = nullptr;
    bool isImplicit = false;
    double reach = 1; ///< The part of the stepper's attempt that was kept, if an event cut it short.

    /// Dense output. Valid until the next step is taken.
    State at(double fraction) const { return output->interpolate(fraction * reach); }

    double timeAt(double fraction) const { return time + fraction * duration; }

    /// Leaves `ratesTo` to the caller.
    void cutAt(double fraction) {
        to = at(fraction);
        reach = fraction;
        duration *= fraction;
    }

    /// One coordinate's dense output, in a form that outlasts the step.
    Quartic curveOf(Coordinate which) const {
        return Quartic::through({from[which], at(0.25)[which], at(0.5)[which], at(0.75)[which], to[which]});
    }
};

} // namespace gainplane
