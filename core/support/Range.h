#pragma once

#include <algorithm>
#include <cmath>

namespace gainplane {

/// A closed interval.
struct Range {
    double low = 0;
    double high = 1;

    /// From the lesser of two values to the greater.
    static Range between(double one, double other) { return {std::min(one, other), std::max(one, other)}; }

    double size() const { return high - low; }
    double middle() const { return at(0.5); }
    double at(double fraction) const { return std::lerp(low, high, fraction); }
    double fractionOf(double value) const { return (value - low) / size(); }
    double clamp(double value) const { return std::clamp(value, low, high); }
    bool contains(double value) const { return value >= low && value <= high; }
    /// The part that lies in both; empty, with low above high, if there is none.
    Range within(const Range& other) const { return {std::max(low, other.low), std::min(high, other.high)}; }
    Range including(double value) const { return {std::min(low, value), std::max(high, value)}; }
    Range padded(double fraction) const { return {at(-fraction), at(1 + fraction)}; }

    bool operator==(const Range&) const = default;
};

} // namespace gainplane
