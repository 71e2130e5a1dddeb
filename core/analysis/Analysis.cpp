#include "core/analysis/Analysis.h"

#include "core/analysis/LocalVerdict.h"
#include "core/equilibria/Equilibria.h"
#include "core/equilibria/LimitedLoop.h"
#include "core/support/Numerics.h"
#include "core/theorems/IdealLoop.h"
#include "core/theorems/Lyapunov.h"
#include "core/theorems/Pivot.h"
#include "core/theorems/RangeVerdict.h"
#include "core/theorems/Theorems.h"

namespace gainplane {

namespace {

std::optional<Margins> marginsOf(const LimitedLoop& loop, std::vector<Equilibrium> unlimited) {
    std::ranges::stable_sort(
        unlimited, {}, [&loop](const Equilibrium& point) { return std::abs(point.x - loop.planar.model.target); });

    for (const Equilibrium& point : unlimited)
        if (const auto linear = linearLoopAt(point);
            linear && linear->isStable() && loop.limits.gains().contains(point.g))
            if (std::isfinite(linear->delayMargin() + linear->periodMargin()))
                return Margins{point.x, linear->delayMarginGiven(loop.limits.period),
                               linear->periodMarginGiven(loop.limits.delay)};
    return std::nullopt;
}

} // namespace

std::string Margins::text(double margin) {
    return prettyNumber(roundBothWays(margin, 3).low, 3);
}

std::string Margins::describe(const ControlLimits& limits) const {
    std::vector<std::string> parts;
    if (delay)
        parts.push_back(concat("delays up to ", text(*delay), limits.period > 0 ? " with this period" : ""));
    if (period)
        parts.push_back(
            concat("readings up to ", text(*period), " apart", limits.delay > 0 ? " with this delay" : ""));

    if (parts.empty())
        return concat("The delay and the period are each too long for x = ", prettyNumber(x, 3), ".");
    return concat("x = ", prettyNumber(x, 3), " is stable for ", joined(parts, ", or "), ".");
}

Analysis analyze(const Model& model) {
    Analysis analysis{.probe = Probe(model)};

    if (const auto limited = LimitedLoop::of(model)) {
        const std::vector<Equilibrium> unlimited = equilibriaOf(limited->planar);
        analysis.knowsEquilibria = true;
        analysis.nullclines = nullclinesOf(limited->planar);
        analysis.equilibria = limited->equilibria(unlimited);
        analysis.lines = limited->lines(equilibriumLinesOf(limited->planar, analysis.nullclines));
        analysis.margins = marginsOf(*limited, unlimited);

        const Game& game = limited->planar.model.game;
        const Population& population = model.population;
        if (game.gameClass() == GameClass::Coordination && population.mutation == 0 &&
            !population.protocol->hasNoise() && population.agents() == 0)
            analysis.tippingShare = game.mixedEquilibrium();
    }

    const auto loop = IdealLoop::of(model);
    if (!loop) {
        if (const auto ideal = IdealLoop::of(idealOf(model)))
            analysis.idealVerdict = verdictOf(*ideal);
        const std::optional<Verdict> amongGroups = verdictOfTheorems(model);
        analysis.verdict = amongGroups ? *amongGroups : verdictOutsideIdealLoop(model, analysis);
        return analysis;
    }

    analysis.verdict = verdictOf(*loop);
    analysis.criticalP = criticalP(*loop);
    if (model.controller.matrix.hasPivot())
        analysis.workingPivots = workingPivots(model.game, model.target);
    return analysis;
}

Analysis analyze(const Model& model, const Ranges& ranges) {
    Analysis analysis = analyze(model);
    if (ranges.empty())
        return analysis;

    // The verdict does not depend on the start, so a range of that tells no case from another.
    std::vector<Setting> telling;
    for (const auto& entry : ranges)
        if (rowOf(entry.first).section() != Section::Start)
            telling.push_back(entry.first);

    RangeVerdict over{.verdict = {.guarantee = Guarantee::Guaranteed}};
    for (const Case& item : decidingCases(model, ranges)) {
        const Model there = item.appliedTo(model);
        if (const auto loop = analysis.verdict.leastP ? IdealLoop::of(there) : std::nullopt)
            analysis.verdict.leastP = std::max(analysis.verdict.leastP, verdictOf(*loop).leastP);

        if (over.verdict.guarantee == Guarantee::Impossible || isGuaranteed(there))
            continue;
        if (Verdict verdict = analyze(there).verdict; !over.failsAt || verdict.guarantee == Guarantee::Impossible)
            over = {item, item.describe(telling), std::move(verdict)};
    }

    extendMends(over.verdict, model, ranges);
    extendMends(analysis.verdict, model, ranges);
    over.edgeStarts = edgeStartsIn(ranges);
    analysis.overRanges = over;
    return analysis;
}

} // namespace gainplane
