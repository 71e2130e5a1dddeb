#include "core/control/RateFamily.h"

#include <algorithm>
#include <array>

namespace gainplane {

namespace {

using At = const Share&;
using With = const RateParameters&;

double powerSlope(At share, With rate) {
    return rate.q * share.power(rate.q - 1);
}

double pivotedLowestPoint(With rate) {
    return (rate.pivot + rate.target) / 2;
}

double pivotedInverse(double value, With rate) {
    if (value == 0)
        return std::max(rate.pivot, rate.target);

    return pivotedLowestPoint(rate) + std::sqrt(std::pow((rate.target - rate.pivot) / 2, 2) + value);
}

constexpr std::array families{
    RateFamily{"threshold",
               "p(x^q − δ^q)",
               "p((1−x)^q − δ^q)",
               "Grows the gain until the share is within δ of the goal",
               {.p = true, .q = true, .delta = true},
               scalar::thresholdShape,
               powerSlope,
               [](double value, With rate) {
                   return value == 0 ? rate.delta : std::pow(value + rate.deltaToQ, 1 / rate.q);
               }},
    RateFamily{"power",
               "p·x^q",
               "p(1−x)^q",
               "Grows the gain until everyone has switched",
               {.p = true, .q = true},
               scalar::powerShape,
               powerSlope,
               [](double value, With rate) { return std::pow(value, 1 / rate.q); }},
    RateFamily{"proportional",
               "p(x − x̄)",
               "−p(x − x̄)",
               "Adapts in proportion to the distance from the target",
               {.p = true},
               scalar::proportionalShape,
               [](At, With) { return 1.0; },
               [](double value, With rate) { return rate.target + value; }},
    RateFamily{"saturated",
               "p·atan(x − x̄)",
               "−p·atan(x − x̄)",
               "Like proportional, but gentler far from the target",
               {.p = true},
               scalar::saturatedShape,
               [](At share, With rate) { return 1 / (1 + std::pow(share.x - rate.target, 2)); },
               [](double value, With rate) { return rate.target + std::tan(value); }},
    RateFamily{"cubic",
               "p(x − x̄)^3",
               "−p(x − x̄)^3",
               "Hardly adapts near the target, so it converges slowly",
               {.p = true},
               scalar::cubicShape,
               [](At share, With rate) { return 3 * std::pow(share.x - rate.target, 2); },
               [](double value, With rate) { return rate.target + std::cbrt(value); }},
    RateFamily{"pivoted",
               "p(x − w)(x − x̄)",
               "",
               "With the matrix G2+G3, holds any set point in any game",
               {.p = true, .pivot = true},
               scalar::pivotedShape,
               [](At share, With rate) { return (share.x - rate.pivot) + (share.x - rate.target); },
               pivotedInverse,
               pivotedLowestPoint},
    RateFamily{"constant",
               "0",
               "0",
               "Open loop: the gain stays where it starts",
               {},
               scalar::constantShape,
               [](At, With) { return 0.0; },
               [](double, With) { return 0.0; }},
};

static_assert(families.size() == scalar::shapes.size(), "every family needs its shape in the kernel's list");

} // namespace

std::span<const RateFamily> rateFamilies() {
    return families;
}

const RateFamily* findRateFamily(std::string_view name) {
    const auto found = std::ranges::find(families, name, &RateFamily::name);
    return found == families.end() ? nullptr : &*found;
}

} // namespace gainplane
