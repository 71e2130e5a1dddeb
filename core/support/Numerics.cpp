#include "core/support/Numerics.h"

#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/toms748_solve.hpp>

#include <array>
#include <charconv>
#include <numeric>

namespace gainplane {

double findZero(const RealFunction& f, Range bracket) {
    const double atLow = f(bracket.low);
    const double atHigh = f(bracket.high);
    if (sign(atLow) * sign(atHigh) >= 0 || bracket.size() <= 0)
        return std::abs(atLow) <= std::abs(atHigh) ? bracket.low : bracket.high;

    boost::uintmax_t iterations = 200;
    const auto found = boost::math::tools::toms748_solve(f, bracket.low, bracket.high, atLow, atHigh,
                                                         boost::math::tools::eps_tolerance<double>(48), iterations);
    const double zero = std::midpoint(found.first, found.second);
    return std::isfinite(zero) ? zero : bracket.middle();
}

double findMinimum(const RealFunction& f, Range bracket) {
    // Brent's precision is relative to the argument, so that is a fraction of the bracket.
    boost::uintmax_t iterations = 200;
    const auto atFraction = [&](double fraction) { return f(bracket.at(fraction)); };

    return bracket.at(
        boost::math::tools::brent_find_minima(atFraction, 0.0, 1.0, std::numeric_limits<double>::digits, iterations)
            .first);
}

Range bisect(const std::function<bool(double)>& holds, Range bracket, int halvings) {
    for (int i = 0; i < halvings; ++i) {
        const double middle = bracket.middle();
        if (holds(middle))
            bracket.low = middle;
        else
            bracket.high = middle;
    }
    return bracket;
}

double turningFraction(double rise, double slopeAtStart, double slopeAtEnd) {
    // The cubic's slope is a·s² + b·s + c, scaled here so that c = 1 and it falls through 0.
    const double a = 3 * (slopeAtStart + slopeAtEnd - 2 * rise) / slopeAtStart;
    const double b = 2 * (3 * rise - 2 * slopeAtStart - slopeAtEnd) / slopeAtStart;
    const double root = 2 / (std::sqrt(std::max(b * b - 4 * a, 0.0)) - b);

    return std::isfinite(root) ? std::clamp(root, 0.0, 1.0) : 0.5;
}

double roundUpNicely(double value) {
    const double decade = std::pow(10, std::floor(std::log10(value)));
    for (const double step : {1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0})
        if (step * decade >= value * (1 - 1e-12))
            return roundToDigits(step * decade, 2);
    return roundToDigits(10 * decade, 2);
}

double roundToDigits(double value, int digits) {
    // Through decimal text, so that the result is the double that a user would get by typing it.
    std::array<char, 40> text{};
    const char* end =
        std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::general, digits).ptr;
    std::from_chars(text.data(), end, value);
    return value;
}

} // namespace gainplane
