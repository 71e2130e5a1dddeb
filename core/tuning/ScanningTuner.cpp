#include "core/tuning/ScanningTuner.h"

#include "core/engines/LaneEngine.h"
#include "core/support/Lists.h"
#include "core/tuning/Advice.h"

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
    const auto scores = transformed(cells, [&search](const Measures& cell) { return search.score(cell); });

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

} // namespace

Tuning tuneDeterministicModel(const SweepPlan& plan, const Goal& goal, const Work& work) {
    const bool isSlow = hasSlowRuns(plan.lastModel());
    const double cells = isSlow ? scanCells / 8 : scanCells;
    const int side = std::clamp(static_cast<int>(std::pow(cells, 1.0 / static_cast<double>(plan.axes.size()))), 2,
                                isSlow ? 512 : 4096);
    const std::size_t scans = std::ranges::any_of(plan.axes, isWide) ? 2 : 1;
    Search bestSearch;
    Candidate best;

    for (std::size_t scan = 0; scan < scans; ++scan) {
        // A wide range is scanned evenly and again logarithmically, since either spacing can step over what the
        // other sees.
        Search search{plan, goal, work.unwatched(), isSlow};
        for (SweepAxis& axis : search.plan.axes) {
            axis.count = side;
            axis.logarithmic = scan == 1 && isWide(axis);
        }

        const Work share = work.part(scan, scans);
        std::vector<Candidate> seeds = seedsFrom(search, runSweep(search.plan, share.stage(0, 0.5)).cells);
        search.work.threads = 1;
        parallelFor(seeds.size(), share.stage(0.5, 1),
                    [&](std::size_t i) { seeds[i] = refine(search, seeds[i], 1.0 / (side - 1)); });

        for (const Candidate& candidate : seeds) {
            if (candidate.score < best.score) {
                best = candidate;
                bestSearch = search;
            }
        }
    }

    bestSearch.work = work.unwatched();
    if (best.score.isFeasible())
        return recommend(bestSearch, best);

    Tuning miss = describeMiss(goal, best.measures);
    if (best.measures.reached())
        miss.nearest = {printedValuesAt(bestSearch, best.place), best.measures, {}};
    return miss;
}

} // namespace gainplane
