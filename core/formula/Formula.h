#pragma once

#include "core/formula/SmoothFunction.h"
#include "core/kernel/RateParameters.h"
#include "core/support/Share.h"

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace gainplane {

/// A typed φ as a list of operations, each on the results of earlier ones. The last is the formula's value.
///
/// All that is not smooth (comparisons, abs, min, floor, …) is written with `Compare` and `Floor`, whose results
/// are called decisions. While the decisions stay the same the formula is smooth, and with them held fixed it
/// extends smoothly past the point where they change. That is what lets the integrator locate a jump as an event.
struct Formula {
    using Index = std::uint16_t;

    enum class Operation : std::uint8_t {
        Number,
        Parameter,
        Share,      ///< x
        Complement, ///< 1 − x, with all its digits near x = 1
        Add,
        Subtract,
        Multiply,
        Divide,
        Power,
        Call,
        Compare, ///< The sign of first − second.
        Floor,
        Select, ///< One of the `cases`, by the result of the comparison `first`.
    };

    struct Node {
        Operation operation = Operation::Number;
        Index first = 0;
        Index second = 0;
        std::array<Index, 4> cases{}; ///< For less, equal, greater and undefined.
        double number = 0;
        double RateParameters::*parameter = nullptr;
        const SmoothFunction* function = nullptr;
        bool varies = false;       ///< Whether the result depends on x.
        bool isContinuous = false; ///< Whether a comparison makes only a kink, as in abs and max.

        bool decides() const {
            return varies && (operation == Operation::Compare || operation == Operation::Floor);
        }
    };

    std::vector<Node> nodes;

    bool uses(double RateParameters::*parameter) const;

    /// The parameters that can move a jump or a narrow feature. They are those that reach a function, a power or a
    /// divisor, or all of them if the formula makes decisions.
    std::vector<double RateParameters::*> shapingParameters() const;

    /// The formula with these values for its parameters, and all that does not vary with x computed.
    Formula boundTo(const RateParameters& parameters) const;

    /// Evaluates a bound formula, which is not finite where it is undefined. Any `decisions` replace its own.
    double operator()(const Share& share, std::span<const double> decisions = {}) const;

    /// The same, with the result of every node.
    void evaluate(const Share& share, std::span<double> results, std::span<const double> decisions = {}) const;
};

} // namespace gainplane
