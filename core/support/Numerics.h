#pragma once

#include "core/support/Range.h"

#include <functional>
#include <optional>
#include <vector>

namespace gainplane {

using RealFunction = std::function<double(double)>;

/// The golden section (3 − √5)/2. A function is probed at this fraction of an interval since it is no round number,
/// and so is unlikely to be a zero of anything that a user types.
inline constexpr double offCentre = 0.381966;

inline int sign(double value) {
    return (value > 0 ? 1 : 0) - (value < 0 ? 1 : 0);
}

/// The ends of so many equal cells of [0, 1], in ascending order.
std::vector<double> evenFractions(std::size_t cells);

/// The intervals between neighbouring cuts, in ascending order. Equal cuts give one of length 0.
std::vector<Range> spansBetween(std::vector<double> cuts);

/// A zero of `f` by TOMS 748. If f does not change sign over the bracket, the end at which it is nearer to 0.
double findZero(const RealFunction& f, Range bracket);

/// Where `f` is least in a bracket that holds one dip, by Brent's method, to about 1e-8 of the bracket.
double findMinimum(const RealFunction& f, Range bracket);

/// Narrows a bracket around the point where `holds` turns from true at `low` to false at `high`.
Range bisect(const std::function<bool(double)>& holds, Range bracket, int halvings);

/// Where in [0, 1] a smooth `margin` first falls below 0, if it does.
std::optional<double> firstFall(const RealFunction& margin);

/// The cubic Hermite interpolant on [0, 1], with these values and slopes at the ends.
inline double hermite(double from, double to, double slopeAtStart, double slopeAtEnd, double at) {
    const double rise = to - from;
    return from + at * (rise + (1 - at) * ((1 - at) * (slopeAtStart - rise) + at * (rise - slopeAtEnd)));
}

/// Where that cubic has its extremum, given that it rises by `rise` in all. The slopes must differ in sign.
double turningFraction(double rise, double slopeAtStart, double slopeAtEnd);

/// The next number at or above a positive `value` that people would pick: 1, 1.5, 2, 3, 4, 5, 6, 8, 10, …
double roundUpNicely(double value);

double roundToDigits(double value, int digits);

/// The numbers of so many significant digits on either side of `value`. Both are the value if it has no more.
Range roundBothWays(double value, int digits);

} // namespace gainplane
