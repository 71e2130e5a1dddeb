#include "core/equilibria/RateShape.h"

#include "core/equilibria/RootSearch.h"
#include "core/support/Numerics.h"

namespace gainplane {

namespace {

/// Completes the shape of a family that rises strictly, and so has at most one root.
RateShape shapeOfMonotone(const GainRate& rate, RateShape shape) {
    const RateParameters& parameters = rate.parameters();

    // A value that only underflowed, such as −p·δ^q, keeps its sign.
    if (parameters.p > 0 && rate.decay() == 0) {
        const double root = rate.family()->inverse(0, parameters);
        constexpr double tiny = std::numeric_limits<double>::min();
        if (double& low = rate.isMirrored() ? shape.atOne : shape.atZero; low == 0 && root > 0)
            low = -tiny;
        if (double& high = rate.isMirrored() ? shape.atZero : shape.atOne; high == 0 && root < 1)
            high = tiny;
    }

    if (shape.atZero == 0 && shape.atOne == 0) {
        shape.zeroSpans.push_back({0, 1});
    } else if (sign(shape.atZero) * sign(shape.atOne) < 0) {
        const Share root = Share::of(rate.family()->inverse(rate.decay() / parameters.p, parameters));
        const double slope = parameters.p * rate.family()->slope(root, parameters);
        const double x = std::clamp(rate.oriented(root).x, 1e-300, std::nextafter(1.0, 0.0));
        shape.roots.push_back({x, std::clamp(rate.isMirrored() ? -slope : slope, -1e300, 1e300), sign(shape.atZero),
                               sign(shape.atOne)});
    } else {
        shape.signAtMiddle = sign(shape.atZero + shape.atOne);
    }
    return shape;
}

/// Completes the shape of a family that falls to its lowest point and rises again.
RateShape shapeOfValley(const GainRate& rate, RateShape shape) {
    const RateParameters& parameters = rate.parameters();
    if (parameters.p == 0) {
        if (rate.decay() == 0)
            shape.zeroSpans.push_back({0, 1});
        return shape;
    }

    const RateFamily& family = *rate.family();
    const double rising = family.inverse(rate.decay() / parameters.p, parameters);
    // Without decay the roots are the numbers that were typed, and must not be rounded.
    const double falling = rate.decay() == 0 ? std::min(parameters.pivot, parameters.target)
                                             : 2 * family.lowestPoint(parameters) - rising;
    const auto addRoot = [&](double x, int signBefore, int signAfter) {
        if (x > 0 && x < 1)
            shape.roots.push_back(
                {x, parameters.p * family.slope(Share::of(x), parameters), signBefore, signAfter});
    };

    if (falling == rising) {
        addRoot(rising, 1, 1);
    } else {
        addRoot(falling, 1, -1);
        addRoot(rising, -1, 1);
    }
    return shape;
}

} // namespace

bool RateShape::isZeroAround(double x) const {
    return std::ranges::any_of(zeroSpans, [x](const Range& span) { return span.contains(x); });
}

RateShape shapeOf(const GainRate& rate) {
    if (rate.family() == nullptr)
        return searchRoots(rate);

    const RateShape values{.atZero = rate(0.0), .atOne = rate(1.0), .signAtMiddle = sign(rate(0.5))};
    return rate.family()->lowestPoint != nullptr ? shapeOfValley(rate, values) : shapeOfMonotone(rate, values);
}

void requireDefinedRate(const Model& model) {
    const GainRate rate(model);
    if (const auto x = shapeOf(rate).undefinedAt) {
        const char* cause = std::isnan(rate(*x)) ? "0/0, or a root, power or logarithm of a negative number"
                                                 : "a division by zero, the logarithm of 0 or an overflow";
        throw InputError(
            concat("φ is undefined at x = ", *x, " (", cause, "); it must be defined on all of [0, 1]"));
    }
}

} // namespace gainplane
