#pragma once

#include <algorithm>
#include <cmath>

namespace gainplane {

/// A number that is not negative, kept as its logarithm, so that it cannot underflow.
struct LogNumber {
    double log = 0;

    LogNumber() = default;
    explicit LogNumber(double value) : log(std::log(value)) {}

    static LogNumber fromLog(double logarithm) {
        LogNumber number;
        number.log = logarithm;
        return number;
    }

    explicit operator double() const { return std::exp(log); }

    friend LogNumber operator*(LogNumber first, LogNumber second) { return fromLog(first.log + second.log); }
    friend LogNumber operator/(LogNumber first, LogNumber second) { return fromLog(first.log - second.log); }
    friend LogNumber operator+(LogNumber first, LogNumber second) {
        const auto [less, more] = std::minmax(first.log, second.log);
        return fromLog(std::isinf(less) ? more : more + std::log1p(std::exp(less - more)));
    }
};

} // namespace gainplane
