#include "core/support/Numerics.h"

#include "core/support/Text.h"
#include "core/support/Tolerances.h"

#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/toms748_solve.hpp>

#include <array>
#include <charconv>
#include <numeric>

namespace gainplane {

std::vector<double> evenFractions(std::size_t cells) {
    std::vector<double> fractions(cells + 1);
    for (std::size_t i = 0; i <= cells; ++i)
        fractions[i] = static_cast<double>(i) / static_cast<double>(cells);
    return fractions;
}

std::vector<Range> spansBetween(std::vector<double> cuts) {
    std::ranges::sort(cuts);
    std::vector<Range> spans;
    for (std::size_t i = 1; i < cuts.size(); ++i)
        spans.push_back({cuts[i - 1], cuts[i]});
    return spans;
}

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

std::optional<double> firstFall(const RealFunction& margin) {
    constexpr std::size_t cells = 4;
    const auto placeOf = [](std::size_t sample) { return static_cast<double>(sample) / cells; };
    std::array<double, cells + 1> values{margin(0)};

    const auto zeroAfter = [&](std::size_t sample, double outside) {
        constexpr int halvings = 50; // down to the rounding of the fraction
        if (values[sample] > 0)
            return findZero(margin, {placeOf(sample), outside});
        return bisect([&margin](double at) { return margin(at) >= 0; }, {placeOf(sample), outside}, halvings).high;
    };

    for (std::size_t i = 1; i <= cells; ++i) {
        values[i] = margin(placeOf(i));
        if (values[i] < 0)
            return zeroAfter(i - 1, placeOf(i));
        if (i == 1)
            continue;

        // The parabola through the last three samples shows where the margin may dip below 0 between them.
        const double bend = values[i - 2] - 2 * values[i - 1] + values[i];
        const double slope = (values[i] - values[i - 2]) / 2;
        if (std::abs(slope) < bend && values[i - 1] - slope * slope / (2 * bend) < bend / 8)
            if (const double lowest = findMinimum(margin, {placeOf(i - 2), placeOf(i)}); margin(lowest) < 0)
                return zeroAfter(i - 2, lowest);
    }

    return std::nullopt;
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
        if (step * decade >= value * (1 - sumRounding))
            return roundToDigits(step * decade, 2);
    return roundToDigits(10 * decade, 2);
}

double roundToDigits(double value, int digits) {
    // Through decimal text, so that the result is the double that a user would get by typing it.
    std::array<char, 40> text{};
    const char* end =
        std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::general, digits).ptr;
    return parseDouble({text.data(), static_cast<std::size_t>(end - text.data())}).value_or(value);
}

Range roundBothWays(double value, int digits) {
    const double nearest = roundToDigits(value, digits);
    if (nearest == value)
        return {value, value};

    const double unit = std::pow(10, std::floor(std::log10(std::abs(value))) + 1 - digits);
    const double other = roundToDigits(nearest + std::copysign(unit, value - nearest), digits);
    return Range::between(nearest, other);
}

} // namespace gainplane
