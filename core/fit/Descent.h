#pragma once

#include <array>
#include <functional>

namespace gainplane {

using Pair = std::array<double, 2>;

/// A function of one or two numbers near one place. The curvature need only be a fair guess, such as Fisher's
/// information. For one number, all that belongs to the second is 0.
struct LocalModel {
    Pair place{};
    double value = 0;
    Pair slope{};
    Pair curvature{};
    double coupling = 0; ///< The mixed second derivative.
};

struct Descent {
    unsigned dimension = 1;
    double longestFirstStep = 1;

    /// The search ends once a Newton step would gain less than `relativeGain`·value + `absoluteGain`.
    double relativeGain = 0;
    double absoluteGain = 0;

    /// The least point that NLopt's SLSQP finds, going downhill from a start that has been evaluated.
    LocalModel from(const LocalModel& start, const std::function<LocalModel(const Pair&)>& evaluate) const;
};

} // namespace gainplane
