#include "core/analysis/LocalVerdict.h"

#include "core/measures/StripTrap.h"
#include "core/support/Numerics.h"
#include "core/support/Text.h"
#include "core/support/Tolerances.h"
#include "core/theorems/GroupRules.h"

#include <algorithm>
#include <cmath>

namespace gainplane {

namespace {

using Type = EquilibriumType;

bool attracts(const VectorField& field, const Equilibrium& point) {
    if (point.type != Type::NonHyperbolic)
        return point.attracts();

    // Under the BNN protocol an edge can attract with an eigenvalue of 0, so a point just inside it is tested.
    constexpr double faintGain = 1e-200;
    constexpr double nearEdge = 1e-9;
    return point.g == 0 &&
           decideByStrip(field, LoopState::at(Point::of(std::clamp(point.x, nearEdge, 1 - nearEdge), faintGain)),
                         Aim().bandAround(point.x)) == Hold::Held;
}

std::string placeOf(const Equilibrium& point) {
    return concat("(", prettyNumber(point.x, 3), ", ", prettyNumber(point.g, 3), ")");
}

/// Empty unless a line of equilibria attracts runs to the target.
std::string attractingLineAt(const Aim& aim, const std::vector<EquilibriumLine>& lines) {
    for (const EquilibriumLine& line : lines) {
        for (const EquilibriumLine::Part& part : line.parts) {
            const Range shares = line.kind == EquilibriumLine::Kind::Vertical ? Range{line.x, line.x} : part.span;
            if (part.attraction == Attraction::Attracting &&
                std::abs(shares.clamp(aim.target) - aim.target) <= aim.width)
                return concat("Here the target lies on a line of equilibria: ", line.name(), ", ", line.stability(),
                              ".");
        }
    }

    return {};
}

struct LocalFinding {
    NearTarget kind = NearTarget::Unknown;
    std::string text;
};

/// Describes the equilibrium at the target, given that it does not attract.
LocalFinding whyItDoesNotAttract(const Equilibrium& point, const ControlLimits& limits) {
    if (point.type == Type::NonHyperbolic || point.type == Type::Center) {
        if (limits.trigger > 0)
            return {NearTarget::Hovers,
                    concat("Here the gain steps, so at best runs hover around ", placeOf(point))};
        return {NearTarget::Unknown, concat("Here ", placeOf(point), " is not known to attract")};
    }

    const bool swings = point.g > 0 && point.type != Type::Saddle && point.x > 0 && point.x < 1;
    return {swings ? NearTarget::Oscillates : NearTarget::Repels, concat("Here ", placeOf(point), " is unstable")};
}

LocalFinding whatHoldsLocally(const Model& model, const Analysis& analysis) {
    const VectorField field(afterShocks(model));
    const auto distanceOf = [&model](const Equilibrium& point) { return std::abs(point.x - model.target); };
    std::vector<Equilibrium> points = analysis.equilibria;

    // If two equilibria have the same share, the one with the higher gain comes first: the controller holds it.
    std::ranges::stable_sort(points, {},
                             [&](const Equilibrium& point) { return std::pair(distanceOf(point), -point.g); });

    const auto attractor =
        std::ranges::find_if(points, [&field](const Equilibrium& point) { return attracts(field, point); });
    if (attractor != points.end() && distanceOf(*attractor) <= model.band)
        return {NearTarget::Holds,
                concat("Here ", placeOf(*attractor), " attracts, so runs that start near it ",
                       distanceOf(*attractor) < 1e-9 ? "reach the target."
                                                     : "end within the band, though not on the target.")};
    if (std::string line = attractingLineAt(model.aim(), analysis.lines); !line.empty())
        return {NearTarget::Holds, std::move(line)};

    LocalFinding finding{NearTarget::NoRest, "Here no equilibrium lies at the target"};
    if (!points.empty() && distanceOf(points.front()) <= model.band)
        finding = whyItDoesNotAttract(points.front(), field.limits);

    finding.text +=
        attractor == points.end() ? "." : concat("; the nearest that attracts is ", placeOf(*attractor), ".");
    return finding;
}

/// Under the replicator a set point needs the gain ḡ = −D/W on average, however the controller reads.
std::optional<Verdict> verdictOnBounds(const Model& model) {
    const VectorField field(afterShocks(model));
    const Share target = Share::of(model.target);
    const double needed = field.restingGain(target);
    if (!limitedCoverage.covers(model) || model.controller.isOff() || !field.revision.isLinear() ||
        target.onEdge() || field.lever.switchesAt(target.x) || field.lever.near(target).snapped(target.x) == 0)
        return std::nullopt;

    const double gain = field.advantage.snapped(target.x) == 0 ? 0 : needed;
    const double nearest = field.limits.gains().clamp(gain);
    if (std::abs(gain - nearest) <= sumRounding * nearest)
        return std::nullopt;

    Verdict verdict{.problem = problemOf(model.game, model.target),
                    .guarantee = Guarantee::Impossible,
                    .result = "Reachability"};
    Controller mended = model.controller;
    const bool isCapped = gain > nearest;
    (isCapped ? mended.limits.cap : mended.limits.floor) =
        isCapped ? std::min(roundUpNicely(2 * gain), gainCeiling) : 0;

    const std::string pastBound = concat(isCapped ? "above the cap " : "below the floor ", nearest);
    const std::string obstacle = gain < 0 ? "which is negative" : pastBound;
    verdict.conditions = {{.topic = Condition::Topic::Matrix,
                           .text = concat("holding the target takes the gain ḡ = ", gain, ", ", obstacle)}};
    if (gain >= 0)
        verdict.conditions.front().mend = {
            isCapped ? concat("raise the cap to ", mended.limits.cap) : "remove the floor", mended};
    return verdict;
}

} // namespace

Verdict verdictOutsideIdealLoop(const Model& model, const Analysis& analysis) {
    const Verdict open{.problem = problemOf(model.game, model.target)};
    Verdict verdict = verdictOnCommitted(model).value_or(verdictOnBounds(model).value_or(open));
    if (analysis.knowsEquilibria) {
        const LocalFinding local = whatHoldsLocally(model, analysis);
        verdict.nearTarget = local.kind;
        verdict.remark = local.text + " ";
    }

    std::vector<std::string> provisos;
    if (model.isRandom())
        provisos.emplace_back("without chance");
    if (model.gameAt(model.horizon) != model.game)
        provisos.emplace_back("after the last shock");
    if (analysis.knowsEquilibria && !provisos.empty())
        verdict.remark.insert(std::string_view("Here").size(), ", " + joined(provisos, " and ") + ",");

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
