#include "core/stochastic/PortableMath.h"

#include "core/simd/Scalar.h"

#include <algorithm>
#include <numbers>

namespace gainplane::scalar {

#include "core/simd/Logarithm-inl.h"

} // namespace gainplane::scalar

namespace gainplane {

double portableExp(double exponent) {
    // ln 2 in two parts, the first of which any power of two that occurs multiplies exactly.
    constexpr double coarse = 0x1.62e42feep-1;
    constexpr double fine = 0x1.a39ef35793c76p-33;
    constexpr int terms = 14;

    const double bounded = std::clamp(exponent, -800.0, 800.0);
    const double twos = std::round(bounded * std::numbers::log2e);
    const double rest = (bounded - twos * coarse) - twos * fine;

    double sum = 1;
#pragma GCC unroll 14
    for (int term = terms; term > 0; --term)
        sum = 1 + sum * (rest * (1.0 / term));
    return std::ldexp(sum, static_cast<int>(twos));
}

double portableLog(double value) {
    int twos = 0;
    const double fraction = std::frexp(value, &twos);
    return scalar::logOf(scalar::reduceForLog(2 * fraction, twos - 1));
}

} // namespace gainplane
