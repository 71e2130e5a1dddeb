#pragma once

#include <span>
#include <string_view>

namespace gainplane {

/// A function of one argument that has no branches, computed by libm.
struct SmoothFunction {
    std::string_view name;
    double (*evaluate)(double);

    /// An increasing change of variable s(z). The function has no spike or wave within any interval of z over which
    /// s grows by 1 or less, so the search for features splits an interval only if s grows by more.
    double (*stretch)(double);

    /// Finite and continuous where it is singular, so that it makes a cusp there and no spike.
    bool isRoot() const { return name == "sqrt" || name == "cbrt"; }
};

std::span<const SmoothFunction> smoothFunctions();

/// The stretches of exp(argument) and of base^exponent.
double stretchOfExponential(double argument);
double stretchOfPower(double base, double exponent);

} // namespace gainplane
