#include "core/analysis/LocalVerdict.h"

#include "core/measures/StripTrap.h"
#include "core/model/Measure.h"
#include "core/support/Text.h"

#include <algorithm>
#include <cmath>

namespace gainplane {

namespace {

using Type = EquilibriumType;

bool attracts(const Field& field, const Equilibrium& point) {
    if (point.type != Type::NonHyperbolic)
        return point.type == Type::StableNode || point.type == Type::StableFocus || point.type == Type::Stable;

    // An edge under bnn attracts with an eigenvalue of 0.
    constexpr double faintGain = 1e-200;
    constexpr double nearEdge = 1e-9;
    return point.g == 0 && decideByStrip(field, Point::of(std::clamp(point.x, nearEdge, 1 - nearEdge), faintGain),
                                         bandAround(point.x)) == Hold::Held;
}

std::string placeOf(const Equilibrium& point) {
    return concat("(", prettyNumber(point.x, 3), ", ", prettyNumber(point.g, 3), ")");
}

/// Empty unless a line of equilibria attracts runs to the target.
std::string attractingLineAt(double target, const std::vector<EquilibriumLine>& lines) {
    for (const EquilibriumLine& line : lines) {
        for (const EquilibriumLine::Part& part : line.parts) {
            const Range shares = line.kind == EquilibriumLine::Kind::Vertical ? Range{line.x, line.x} : part.span;
            if (part.attraction == Attraction::Attracting && std::abs(shares.clamp(target) - target) <= bandWidth)
                return concat("Here the target lies on a line of equilibria: ", line.name(), ", ", line.stability(),
                              ".");
        }
    }

    return {};
}

std::string whatHoldsLocally(const Model& model, const Analysis& analysis) {
    const Field field(model);
    const auto distanceOf = [&model](const Equilibrium& point) { return std::abs(point.x - model.target); };
    std::vector<Equilibrium> points = analysis.equilibria;
    std::ranges::stable_sort(points, {}, distanceOf);

    const auto attractor =
        std::ranges::find_if(points, [&field](const Equilibrium& point) { return attracts(field, point); });
    if (attractor != points.end() && distanceOf(*attractor) <= bandWidth)
        return concat("Here ", placeOf(*attractor), " attracts, so runs that start near it reach the target.");
    if (std::string line = attractingLineAt(model.target, analysis.lines); !line.empty())
        return line;

    std::string text = "Here no equilibrium lies at the target";
    if (!points.empty() && distanceOf(points.front()) <= bandWidth) {
        const bool isUndecided = points.front().type == Type::NonHyperbolic || points.front().type == Type::Center;
        text = concat("Here ", placeOf(points.front()), isUndecided ? " is not known to attract" : " is unstable");
    }

    return attractor == points.end() ? text + "."
                                     : concat(text, "; the nearest that attracts is ", placeOf(*attractor), ".");
}

} // namespace

Verdict verdictOutsideIdealLoop(const Model& model, const Analysis& analysis) {
    Verdict verdict{.problem = problemOf(model.game, model.target)};
    if (analysis.knowsEquilibria)
        verdict.remark = whatHoldsLocally(model, analysis) + " ";

    verdict.remark += "The theorems cover only the ideal loop";
    if (analysis.idealVerdict) {
        std::string headline = analysis.idealVerdict->headline();
        headline.front() = nameKey(headline).front();
        verdict.remark += ", where this is " + headline;
    }

    verdict.remark += ".";
    return verdict;
}

} // namespace gainplane
