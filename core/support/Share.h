#pragma once

#include "core/support/Tolerances.h"
#include <cmath>

namespace gainplane {

/// The log-odds that stand for the edges x = 0 and x = 1. Finite, so that arithmetic on them makes no NaN.
inline constexpr double edgeLogOdds = 1e300;

/// The share x of action 1, with 1 − x and the log-odds, so that no digits are lost at either edge.
struct Share {
    double x = 0.5;
    double rest = 0.5;
    double logOdds = 0;

    static Share of(double x) {
        if (x <= 0 || x >= 1)
            return fromLogOdds(x <= 0 ? -edgeLogOdds : edgeLogOdds);
        return {x, 1 - x, std::log(x / (1 - x))};
    }

    static Share fromLogOdds(double u) {
        const double odds = std::abs(u) < 746 ? std::exp(-std::abs(u)) : 0;
        const double major = 1 / (1 + odds);
        const double minor = odds * major;
        return u > 0 ? Share{major, minor, u} : Share{minor, major, u};
    }

    /// The share at this distance from x = 0, or from x = 1 if `isUpper`.
    static Share fromEdge(double distance, bool isUpper) {
        return isUpper ? of(distance).mirrored() : of(distance);
    }

    Share mirrored() const { return {rest, x, -logOdds}; }
    bool onEdge() const { return std::abs(logOdds) >= edgeLogOdds; }

    /// ln x, also after x has underflowed.
    double logX() const { return logOdds < -40 ? logOdds : std::log(x); }

    /// x^q, which for a small q still matters after x has underflowed.
    double power(double q) const { return q == 1 ? x : std::exp(q * logX()); }
};

/// A function that is linear in x, given by its values at the edges.
struct Linear {
    double atZero = 0;
    double atOne = 0;

    double operator()(const Share& share) const { return atOne * share.x + atZero * share.rest; }
    double operator()(double x) const { return atOne * x + atZero * (1 - x); }
    double slope() const { return atOne - atZero; }
    bool vanishes() const { return atZero == 0 && atOne == 0; }
    bool changesSign() const { return (atZero < 0 && atOne > 0) || (atZero > 0 && atOne < 0); }
    bool negativeInside() const { return atZero <= 0 && atOne <= 0 && !vanishes(); }
    double zero() const { return atZero / (atZero - atOne); }

    /// The value, or exactly 0 where it is only what rounding left of a cancellation.
    double snapped(double x) const {
        const double value = (*this)(x);
        return std::abs(value) <= derivedRounding * (std::abs(atOne) * x + std::abs(atZero) * (1 - x)) ? 0 : value;
    }

    /// Whether the two are proportional: f(0)·h(1) = f(1)·h(0), to within a relative tolerance.
    bool isMultipleOf(const Linear& other, double tolerance) const {
        return std::abs(atZero * other.atOne - atOne * other.atZero) <= tolerance * std::abs(atZero * other.atOne);
    }

    /// What a payoff advantage of action 1 becomes when the actions swap their names.
    Linear mirrored() const { return {-atOne, -atZero}; }

    bool operator==(const Linear&) const = default;
};

} // namespace gainplane
