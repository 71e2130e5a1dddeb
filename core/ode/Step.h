#pragma once

#include "core/support/Quartic.h"

#include <cstddef>
#include <optional>

namespace gainplane::ode {

/// The solution between the ends of a step.
template <class State>
class DenseOutput {
public:
    virtual ~DenseOutput() = default;

    /// The state at this fraction of the last step tried.
    virtual State interpolate(double fraction) = 0;

    /// One coordinate over that step, if it is kept in this form.
    virtual std::optional<Quartic> polynomialOf(std::size_t /*which*/) const { return std::nullopt; }
};

/// A step that has been tried, and may yet be refused.
template <class State>
struct TrialStep {
    State to{};
    State ratesAtEnd{};
    State error{};             ///< The method's own estimate, for each coordinate.
    double iterationError = 0; ///< What `System::learnFrom` last returned, if the step looks into itself.
};

/// One accepted step. Its duration can be far smaller than `time` resolves.
template <class State>
struct Step {
    double time = 0;
    double duration = 0;
    State from{};
    State to{};
    State ratesFrom{};
    State ratesTo{};
    DenseOutput<State>* output = nullptr;
    bool isImplicit = false;
    double reach = 1; ///< The part of the trial step that was kept, if an event cut it short.

    /// The dense output, which is valid until the next step is taken.
    State at(double fraction) const { return output->interpolate(fraction * reach); }

    double timeAt(double fraction) const { return time + fraction * duration; }

    /// Ends the step early. The caller must then renew `ratesTo`.
    void cutAt(double fraction) {
        to = at(fraction);
        reach = fraction;
        duration *= fraction;
    }

    /// One coordinate's dense output, in a form that outlasts the step.
    Quartic curveOf(std::size_t which) const {
        if (const auto polynomial = output->polynomialOf(which))
            return polynomial->upTo(reach);
        return Quartic::through({from[which], at(0.25)[which], at(0.5)[which], at(0.75)[which], to[which]});
    }
};

} // namespace gainplane::ode
