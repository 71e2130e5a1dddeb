#pragma once

#include <span>
#include <string_view>

namespace gainplane {

/// A function of one argument that has no branches, computed by libm.
struct SmoothFunction {
    std::string_view name;
    double (*evaluate)(double);

    /// An increasing map of the argument, under which the function has no feature narrower than 1.
    double (*stretch)(double);

    /// Finite and continuous where it is singular, so that it makes a cusp there and no spike.
    bool isRoot() const { return name == "sqrt" || name == "cbrt"; }
};

std::span<const SmoothFunction> smoothFunctions();

/// Null if there is none of that name.
const SmoothFunction* findSmoothFunction(std::string_view name);

/// The stretches of exp(argument) and of base^exponent.
double stretchOfExponential(double argument);
double stretchOfPower(double base, double exponent);

} // namespace gainplane
