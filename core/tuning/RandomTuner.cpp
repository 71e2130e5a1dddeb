#include "core/tuning/RandomTuner.h"

#include "core/stochastic/Ensemble.h"
#include "core/support/Lists.h"
#include "core/support/Numerics.h"
#include "core/tuning/Advice.h"

namespace gainplane {
namespace {

/// Measures a grid with this many places a side over a box around `centre`, and adds the places to `seen`.
void sample(const Search& search, const std::vector<double>& centre, double reach, std::size_t side,
            std::vector<Candidate>& seen) {
    const auto sideAround = [&](double middle) {
        return transformed(evenFractions(side - 1),
                           [&](double at) { return Range().clamp(middle + reach * (2 * at - 1)); });
    };

    const auto places = cartesianProduct(transformed(centre, sideAround));
    const auto rows = transformed(places, [&](const auto& place) { return printedValuesAt(search, place); });
    const std::vector<Measures> cells = search.measure(rows);
    for (std::size_t cell = 0; cell < cells.size(); ++cell)
        seen.push_back({places[cell], cells[cell], {}});
}

Candidate zoomIn(const Search& search, std::vector<Candidate>& seen, double spacing) {
    const auto best = [&] {
        for (Candidate& candidate : seen)
            candidate.score = search.score(candidate.measures);
        return *std::ranges::min_element(seen, {}, &Candidate::score);
    };

    for (const double reach : {0.75 * spacing, 0.25 * spacing})
        sample(search, best().place, reach, search.plan.axes.size() > 2 ? 2 : 4, seen);
    return best();
}

struct Check {
    Measures mean;
    Measures assured; ///< With the failure rate at the upper end of its interval, unless no run failed.
    FailureRate failures;
};

/// With cases, the worst of each figure over the corners.
Check checkAfresh(const Search& search, const Candidate& candidate, int number) {
    constexpr double leastRuns = 4000;
    const SweepPlan plan = search.plan.at(printedValuesAt(search, candidate.place));

    // Runs far down the list are seeded afresh, while a generated network stays the one that was tuned for.
    const auto skipped = static_cast<std::uint64_t>(number) << 32U;
    const auto count =
        static_cast<std::size_t>(std::max(plan.model.runs, std::min(leastRuns, 20 * plan.model.runs)));

    std::vector<Measures> means;
    FailureRate failures;
    for (const Case& item : plan.box().corners(plan.model)) {
        Model model = plan.model;
        Start start;
        item.applyTo(model, start);
        const std::vector<RandomRun> runs =
            model.isRandom()
                ? runEnsemble(RandomRuns(model, search.work), start, count, search.work, skipped)
                : std::vector{RandomRun{simulate(model, start, Budget().withoutPath(), search.work).measures}};
        means.push_back(meanOf(runs));
        if (model.isRandom() && FailureRate::of(runs).failures >= failures.failures)
            failures = FailureRate::of(runs);
    }

    Check check{worstOf(means), worstOf(means), failures};
    if (failures.failures > 0)
        check.assured.failureRate = std::max(check.mean.failureRate, failures.interval().high);
    return check;
}

} // namespace

Tuning tuneRandomModel(const SweepPlan& plan, const Goal& goal, const Work& work) {
    constexpr int mostChecks = 12;
    constexpr double cellsOfScan = 300;
    const std::size_t dimensions = plan.axes.size();
    const auto side = std::clamp<std::size_t>(
        static_cast<std::size_t>(std::pow(cellsOfScan, 1 / static_cast<double>(dimensions))), 2, 48);

    std::vector<Candidate> seen;
    sample({plan, goal, work.stage(0, 0.5)}, std::vector(dimensions, 0.5), 0.5, side, seen);

    Search search{plan, goal, work.unwatched()};
    std::optional<Candidate> lastChecked;
    for (int check = 1; check <= mostChecks; ++check) {
        const Candidate candidate = zoomIn(search, seen, 1 / static_cast<double>(side - 1));
        if (!candidate.score.isFeasible()) {
            const Candidate nearest = lastChecked.value_or(candidate);
            Tuning miss = describeMiss(goal, nearest.measures);
            if (nearest.measures.reached())
                miss.nearest = {printedValuesAt(search, nearest.place), nearest.measures, {}};
            return miss;
        }

        const Check fresh = checkAfresh(search, candidate, check);
        lastChecked = {candidate.place, fresh.mean, Search{plan, goal}.score(fresh.assured)};
        if (lastChecked->score.isFeasible()) {
            Tuning tuning = describeBest({plan, goal}, printedValuesAt(search, candidate.place), *lastChecked);
            tuning.finding += " Checked on fresh seeds: " + fresh.failures.describe();
            if (fresh.failures.failures > 0 && goal.objective != Measure::FailureRate &&
                !goal.constraints.contains(Measure::FailureRate))
                tuning.warning = "The runs that fail cost it nothing, so set a limit on the failure rate.";
            return tuning;
        }

        // The search was too hopeful here, so from now on it must do better than it did.
        std::erase_if(seen, [&candidate](const Candidate& other) { return other.place == candidate.place; });
        for (auto& [measure, limit] : search.goal.constraints)
            if (const auto value = goal.limitedValue(fresh.assured, measure); value > goal.constraints.at(measure))
                limit = std::min(limit, goal.limitedValue(candidate.measures, measure).value_or(limit)) *
                        std::clamp(goal.constraints.at(measure) / value.value_or(1), 0.5, 0.99);

        work.report(0.5 + 0.5 * check / mostChecks);
    }
    return {std::nullopt, "No setting that met the limits in the search still met them on fresh seeds. Try more "
                          "runs, or other ranges."};
}

} // namespace gainplane
