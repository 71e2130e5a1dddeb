#include "core/theorems/Pivot.h"

#include "core/support/Numerics.h"
#include "core/support/Text.h"

namespace gainplane {

namespace {

/// The number with the fewest digits in the middle fifth of the range.
double roundPivotIn(const Range& pivots) {
    constexpr int mostDigits = 17;
    for (int digits = 1; digits < mostDigits; ++digits)
        if (const double pivot = roundToDigits(pivots.middle(), digits); pivots.padded(-0.4).contains(pivot))
            return pivot;

    return pivots.middle();
}

} // namespace

/// Under G2+G3 the balancing gain is ḡ = D(x̄)/(x̄ − w), and k = D′ − ḡ. So ḡ must exceed both 0 and D′.
std::optional<Range> workingPivots(const Game& game, double target) {
    if (target <= 0 || target >= 1)
        return std::nullopt;

    const Linear advantage = game.advantage();
    const double atTarget = advantage.snapped(target);
    if (atTarget == 0)
        return Range{target, target};

    const double edge = atTarget > 0 ? 0 : 1;
    const double farthest = advantage.slope() > 0 ? Range().clamp(advantage.zero()) : edge;
    return Range::between(target, farthest);
}

std::string describeWorkingPivots(const Range& pivots) {
    // Rounded inward, with as many digits as it takes to keep the ends apart.
    for (int digits = 4; digits < 15; ++digits)
        if (const Range inner{roundBothWays(roundToDigits(pivots.low, 15), digits).high,
                              roundBothWays(roundToDigits(pivots.high, 15), digits).low};
            inner.size() > 0)
            return concat("works between ", prettyNumber(inner.low, digits), " and ",
                          prettyNumber(inner.high, digits));

    return "works only at the target";
}

Controller withWorkingPivot(const Model& model) {
    Controller controller = model.controller;
    controller.matrix = {MatrixKind::Pivoting};
    controller.phi = "pivoted";
    controller.decay = 0;
    if (controller.p == 0)
        controller.p = Controller().p;

    // For a target of 0 or 1, a pivot on the target reduces G2+G3 to G3 or G2, which rewards innovation toward it.
    const auto pivots = workingPivots(model.game, model.target);
    controller.pivot = pivots && pivots->size() > 0 ? roundPivotIn(*pivots) : model.target;
    return controller;
}

} // namespace gainplane
