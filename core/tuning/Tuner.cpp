#include "core/tuning/Tuner.h"

#include "core/engines/LaneEngine.h"
#include "core/tuning/LocalSearch.h"
#include "core/tuning/RandomTuner.h"

namespace gainplane {

namespace {

constexpr double scanCells = 20'000;
constexpr std::size_t seedsOfEachKind = 5;

bool isWide(const SweepAxis& axis) {
    return axis.range.low > 0 && axis.range.high > 4 * axis.range.low;
}

/// The cells that no neighbour beats: the best of the feasible ones, and the nearest misses.
std::vector<Candidate> seedsFrom(const Search& search, const std::vector<Measures>& cells) {
    const std::vector<SweepAxis>& axes = search.plan.axes;
    const auto side = static_cast<std::size_t>(axes.front().count);
    std::vector<Score> scores(cells.size());
    std::ranges::transform(cells, scores.begin(), [&search](const Measures& cell) { return search.score(cell); });

    std::array<std::vector<Candidate>, 2> byFeasibility;
    for (std::size_t cell = 0; cell < cells.size(); ++cell) {
        Candidate candidate{std::vector<double>(axes.size()), cells[cell], scores[cell]};
        bool beaten = !cells[cell].reached();
        for (std::size_t i = axes.size(), stride = 1; i-- > 0 && !beaten; stride *= side) {
            const std::size_t position = cell / stride % side;
            candidate.place[i] = static_cast<double>(position) / static_cast<double>(side - 1);
            beaten = (position > 0 && scores[cell - stride] <= scores[cell]) ||
                     (position + 1 < side && scores[cell + stride] < scores[cell]);
        }

        if (!beaten)
            byFeasibility[candidate.score.isFeasible() ? 1 : 0].push_back(candidate);
    }

    std::vector<Candidate> seeds;
    for (std::vector<Candidate>& kind : byFeasibility) {
        std::ranges::sort(kind, {}, &Candidate::score);
        const std::size_t first = seeds.size();
        for (const Candidate& candidate : kind) {
            // A slanting valley makes a local minimum in every row; one seed does for each stretch of it.
            const auto isNear = [&candidate](const Candidate& seed) {
                return std::ranges::equal(seed.place, candidate.place,
                                          [](double a, double b) { return std::abs(a - b) < 0.1; });
            };

            if (seeds.size() < first + seedsOfEachKind &&
                std::none_of(seeds.begin() + static_cast<std::ptrdiff_t>(first), seeds.end(), isNear))
                seeds.push_back(candidate);
        }
    }
    return seeds;
}

std::string whyInfeasible(const Goal& goal, const std::optional<Tuning::Best>& nearest) {
    if (!nearest)
        return "No setting in these ranges reaches the target within the horizon.";

    std::vector<std::string> misses;
    for (const auto& [measure, limit] : goal.limits)
        misses.push_back(concat(measureTitles[measure], " ",
                                prettyNumber(nearest->measures[measure].value_or(0), 6), " (limit ",
                                prettyNumber(limit, 6), ")"));
    return "No setting in these ranges meets the limits. The nearest has " + joined(misses, " and ") + ".";
}

std::string summarise(const SweepPlan& plan, const Goal& goal, const Tuning::Best& best) {
    std::vector<std::string> values;
    for (std::size_t i = 0; i < plan.axes.size(); ++i)
        values.push_back(concat(rowOf(plan.axes[i].setting).symbol, " = ", best.values[i]));
    std::string text =
        concat("The least ", measureTitles[goal.objective], " is ",
               prettyNumber(best.measures[goal.objective].value_or(0), 5), ", at ", joined(values, ", "), ".");
    std::vector<std::string> edges;

    for (const Setting setting : best.onEdge)
        edges.emplace_back(rowOf(setting).symbol);
    if (!edges.empty())
        text += concat(" That is on the edge of the range of ", joined(edges, " and "),
                       "; a wider range may do better.");
    return text;
}

Tuning::Best describeBest(const Search& search, const Candidate& candidate) {
    Tuning::Best best{search.valuesAt(candidate.place), candidate.measures, {}};
    for (std::size_t i = 0; i < candidate.place.size(); ++i)
        if (std::abs(candidate.place[i] - 0.5) > 0.5 - 1e-7 && search.plan.axes[i].range.size() > 0)
            best.onEdge.push_back(search.plan.axes[i].setting);
    return best;
}

} // namespace

Tuning describeTuning(const Search& search, const Candidate& candidate, bool isFeasible) {
    const Tuning::Best best = describeBest(search, candidate);
    if (isFeasible)
        return {best, summarise(search.plan, search.goal, best)};
    return {std::nullopt,
            whyInfeasible(search.goal, candidate.measures.reached() ? std::optional(best) : std::nullopt)};
}

Tuning tune(const SweepPlan& plan, const Goal& goal, const Work& work) {
    std::vector<Measure> named{goal.objective};
    for (const auto& limit : goal.limits)
        named.push_back(limit.first);
    for (const Measure measure : named)
        if (std::ranges::count(plan.measures(), measure) == 0)
            return {std::nullopt, concat("This model has no ", measureTitles[measure], ": that needs ",
                                         rowOf(measure).needs, ".")};

    const Model last = plan.at(plan.valuesOf(cellCount(plan.axes) - 1)).model;
    if (last.isRandom())
        return tuneRandomModel(plan, goal, work);

    const bool isSlow = !laneCoverage.covers(last);
    const double cells = isSlow ? scanCells / 8 : scanCells;
    const int side = std::clamp(static_cast<int>(std::pow(cells, 1.0 / static_cast<double>(plan.axes.size()))), 2,
                                isSlow ? 512 : 4096);
    const int scans = std::ranges::any_of(plan.axes, isWide) ? 2 : 1;
    std::optional<Tuning::Best> best;
    Score bestScore;

    for (int scan = 0; scan < scans; ++scan) {
        // A wide range is scanned evenly and again logarithmically, since either spacing can step over what the
        // other sees.
        Search search{plan, goal, {work.isCancelled, {}, work.threads}, isSlow};

        for (SweepAxis& axis : search.plan.axes) {
            axis.count = side;
            axis.logarithmic = scan == 1 && isWide(axis);
        }

        const Work share = work.stage(static_cast<double>(scan) / scans, (scan + 1.0) / scans);
        std::vector<Candidate> seeds = seedsFrom(search, runSweep(search.plan, share.stage(0, 0.5)).cells);
        search.work.threads = 1;
        parallelFor(seeds.size(), share.stage(0.5, 1),
                    [&](std::size_t i) { seeds[i] = refine(search, seeds[i], 1.0 / (side - 1)); });

        for (const Candidate& candidate : seeds) {
            if (candidate.score < bestScore) {
                bestScore = candidate.score;
                best = describeBest(search, candidate);
            }
        }
    }

    if (!best || !bestScore.isFeasible())
        return {std::nullopt, whyInfeasible(goal, best)};
    return {best, summarise(plan, goal, *best)};
}

} // namespace gainplane
