#include "core/tuning/Advice.h"

#include "core/support/Numerics.h"

namespace gainplane {

namespace {

Budget exactTo(double tolerance) {
    return {.pathNodes = 0, .tolerance = tolerance, .stepsToCycle = 0};
}

Measures measuresAt(const Search& search, const AxisValues& values) {
    return search.measure({values}, exactTo(commandTolerance)).front();
}

/// Every way of rounding each value up or down that stays within the ranges. Near a smooth limit or cliff, at
/// least one of these corners lies on the same side of it as the values themselves.
std::vector<AxisValues> roundingsOf(const Search& search, const AxisValues& values, int digits) {
    std::vector<AxisValues> corners{{}};
    for (std::size_t i = 0; i < values.size(); ++i) {
        const Range both = rowOf(search.plan.axes[i].setting).isWhole ? Range{values[i], values[i]}
                                                                      : roundBothWays(values[i], digits);
        std::vector<AxisValues> longer;
        for (const double value : std::set{both.low, both.high}) {
            if (!search.plan.axes[i].range.contains(value))
                continue;

            for (const AxisValues& corner : corners)
                longer.emplace_back(corner).push_back(value);
        }
        corners = std::move(longer);
    }
    return corners;
}

/// With the fewest digits that are feasible and nearly as good, both for commands and in the window.
AxisValues rounded(const Search& search, const Candidate& candidate) {
    constexpr int mostDigits = 9;
    constexpr double affordableLoss = 1e-3;
    const Score acceptable{0, candidate.score.objective * (1 + affordableLoss)};
    AxisValues exact = search.valuesAt(candidate.place);

    for (int digits = usualDigits; digits <= mostDigits; ++digits) {
        const std::vector<AxisValues> corners = roundingsOf(search, exact, digits);
        const std::vector<Measures> inCommands = search.measure(corners, exactTo(commandTolerance));
        const std::vector<Measures> inWindow = search.measure(corners, exactTo(screenTolerance));
        std::vector<Score> scores(corners.size());
        for (std::size_t i = 0; i < corners.size(); ++i)
            scores[i] = std::max(search.score(inCommands[i]), search.score(inWindow[i]));

        if (const auto best = std::ranges::min_element(scores); best != scores.end() && *best <= acceptable)
            return corners[static_cast<std::size_t>(best - scores.begin())];
    }
    return exact;
}

std::string assignment(const SweepAxis& axis, double value) {
    return concat(rowOf(axis.setting).symbol, " = ", losslessNumber(value));
}

/// Empty unless a change of 1 % in one setting loses the target, or makes the objective much worse.
std::string describeCliff(const Search& search, const Tuning::Best& best) {
    constexpr double muchWorse = 1.1;
    const Measure objective = search.goal.objective;

    for (std::size_t i = 0; i < best.values.size(); ++i) {
        const SweepAxis& axis = search.plan.axes[i];
        for (const double factor : {0.99, 1.01}) {
            AxisValues beside = best.values;
            beside[i] = roundToDigits(factor * beside[i], usualDigits);
            if (!rowOf(axis.setting).validRange.contains(beside[i]))
                continue;

            const Measures there = measuresAt(search, beside);
            const std::string opening = concat(" It lies on a cliff: at ", assignment(axis, beside[i]));
            if (!there.reached() && there.outcome != Outcome::Failed)
                return concat(opening, " the outcome is “", outcomeNames[there.outcome], "”.");
            if (const auto cost = there.cost(objective);
                cost > muchWorse * best.measures.cost(objective).value_or(0))
                return concat(opening, " the ", measureTitles[objective], " is ", cost.value_or(0), ".");
        }
    }
    return {};
}

} // namespace

std::string describeLateSettling(const Search& search, const Tuning::Best& best) {
    constexpr double late = 0.9;
    const double horizon = search.plan.at(best.values).model.horizon;
    if (best.measures.settlingTime < late * horizon)
        return {};

    return concat("It only just settles, at t = ", prettyNumber(best.measures.settlingTime, 6),
                  " with a horizon of ", horizon, "; a limit on the settling time leaves a margin.");
}

double printedValue(const SweepAxis& axis, double value) {
    return axis.range.clamp(rowOf(axis.setting).isWhole ? std::round(value) : roundToDigits(value, usualDigits));
}

std::vector<double> printedValuesAt(const Search& search, const std::vector<double>& place) {
    std::vector<double> values = search.valuesAt(place);
    for (std::size_t i = 0; i < values.size(); ++i)
        values[i] = printedValue(search.plan.axes[i], values[i]);
    return values;
}

std::string describeSetting(const SweepPlan& plan, const AxisValues& values) {
    std::vector<std::string> assignments;
    for (std::size_t i = 0; i < values.size(); ++i)
        assignments.push_back(assignment(plan.axes[i], values[i]));
    return joined(assignments, ", ");
}

Tuning recommend(const Search& search, const Candidate& candidate) {
    const AxisValues values = rounded(search, candidate);
    const Measures measures = measuresAt(search, values);
    Tuning tuning = describeBest(search, values, {candidate.place, measures, search.score(measures)});
    if (tuning.best)
        tuning.warning = trimmed(describeLateSettling(search, *tuning.best) + describeCliff(search, *tuning.best));
    return tuning;
}

Tuning describeBest(const Search& search, const AxisValues& values, const Candidate& candidate) {
    Tuning::Best best{values, candidate.measures, {}};
    std::vector<std::string> worthWidening;

    for (std::size_t i = 0; i < values.size(); ++i) {
        const SweepAxis& axis = search.plan.axes[i];
        if (std::abs(candidate.place[i] - 0.5) <= 0.5 - 1e-7 || axis.range.size() == 0)
            continue;

        best.onEdge.push_back(axis.setting);
        if (const Range& valid = rowOf(axis.setting).validRange; values[i] > valid.low && values[i] < valid.high)
            worthWidening.emplace_back(rowOf(axis.setting).symbol);
    }

    const Measure objective = search.goal.objective;
    std::string finding = concat("The least ", search.plan.titleOf(objective), " is ",
                                 prettyNumber(best.measures.cost(objective).value_or(0), 5), ", at ",
                                 describeSetting(search.plan, values), ".");
    if (!worthWidening.empty())
        finding += concat(" That is on the edge of the range of ", joined(worthWidening, " and "),
                          "; a wider range may do better.");
    return {best, finding};
}

Tuning describeMiss(const Goal& goal, const Measures& nearest) {
    if (!nearest.reached())
        return {std::nullopt, "No setting in these ranges reaches the target within the horizon."};

    // Rounded up, since the figure will be tried as the next limit.
    std::vector<std::string> misses;
    std::string hints;
    for (const auto& [measure, limit] : goal.constraints) {
        const bool isOverAllRuns = goal.limitedOverAllRuns.contains(measure);
        const double value = goal.limitedValue(nearest, measure).value_or(0);
        misses.push_back(concat(costTitle(measure, nearest.isMean && !isOverAllRuns), " ",
                                prettyNumber(roundBothWays(value, 6).high, 6), " (limit ", prettyNumber(limit, 6),
                                ")"));
        if (value > limit && nearest.ifReached(measure) <= limit)
            hints += concat(" The runs that fail break the limit; one on ", measureNames[measure], ifReachedSuffix,
                            " leaves them out.");
    }
    return {std::nullopt, concat("No setting in these ranges meets the limits. The nearest has ",
                                 joined(misses, " and "), ".", hints)};
}

} // namespace gainplane
