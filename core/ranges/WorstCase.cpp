#include "core/ranges/WorstCase.h"

#include "core/engines/LaneEngine.h"
#include "core/ranges/Climber.h"
#include "core/support/Lists.h"
#include "core/support/Numerics.h"

namespace gainplane {

namespace {

using Place = Climber::Place;

constexpr double absent = std::numeric_limits<double>::infinity();

double badness(const Measures& measures, Measure measure) {
    return measures[measure].value_or(absent);
}

/// A place in the box, from one of the starts.
struct Spot {
    Place place;
    std::size_t start = 0;
};

class WorstSearch {
public:
    WorstSearch(const Model& model, const Box& box)
        : m_model(model), m_box(box), m_varying(box.varying()),
          m_isSlow(hasSlowRuns(atHighEnds(model, box.ranges))) {
        for (const Setting setting : m_varying) {
            const Range& range = box.ranges.at(setting);
            m_ratios.push_back(
                range.low > 0 && range.high > 4 * range.low ? std::log(range.high) - std::log(range.low) : 0);
        }
    }

    /// The cases that may be the worst, as measured in the lanes.
    std::vector<Case> candidates(const std::vector<Measure>& measures, const Work& work) {
        scan(work.stage(0, 0.5));
        for (const Measure measure : measures)
            seed(measure);
        climb(work.stage(0.5, 1));

        std::vector<Case> found;
        const auto error = [this](const Measures& cell) {
            return std::pair(!cell.reached(), std::abs(cell.xEnd - m_model.target));
        };
        if (const auto farthest = std::ranges::max_element(m_cells, {}, error); !farthest->reached())
            addRoundings(m_spots[static_cast<std::size_t>(farthest - m_cells.begin())], {3, 6, 17}, found);
        if (m_missOnTheWay)
            addRoundings(*m_missOnTheWay, {3, 6, 17}, found);
        for (const Measure measure : measures)
            addTopOf(measure, found);
        return found;
    }

private:
    struct Climb {
        Measure measure;
        std::size_t start;
        Climber climber;
    };

    /// A range that spans a wide ratio is searched partly by ratios, since even steps would pass over its low end.
    double fractionAt(const Spot& spot, std::size_t axis) const {
        const double place = spot.place[axis];
        return m_ratios[axis] > 0 && place > 0 && place < 1 ? evenFractionAt(place, m_ratios[axis]) : place;
    }

    Case caseAt(const Spot& spot) const {
        Place fractions;
        for (std::size_t axis = 0; axis < m_varying.size(); ++axis)
            fractions.push_back(fractionAt(spot, axis));
        return m_box.at(fractions, spot.start);
    }

    /// The lower half of the places runs through the lowest part of the range by ratios, and the upper half through
    /// the rest evenly. `logSpan` is ln(high/low).
    static double evenFractionAt(double place, double logSpan) {
        const auto byRatios = [logSpan](double part) {
            return std::exp((part - 1) * logSpan) * std::expm1(-part * logSpan) / std::expm1(-logSpan);
        };
        const double knee = std::max(0.5, 1 - 2 / logSpan);
        return place < 0.5 ? byRatios(2 * place * knee) : std::lerp(byRatios(knee), 1.0, 2 * place - 1);
    }

    std::vector<Measures> measureSpots(const std::vector<Spot>& spots, const Work& work) const {
        // This is `caseAt` without making a case, which would take as long as a run in the lanes.
        const auto setUp = [&](std::size_t cell, Model& model, Start& start) {
            start = m_box.starts[spots[cell].start];
            for (std::size_t axis = 0; const auto& [setting, range] : m_box.ranges)
                assign(setting,
                       range.size() > 0 ? m_box.valueAt(setting, fractionAt(spots[cell], axis++)) : range.low,
                       model, start);
        };
        return evaluate({.model = m_model, .cellCount = spots.size(), .setUp = setUp}, work);
    }

    void scan(const Work& work) {
        const std::vector<std::size_t> starts = m_box.distinctStarts();
        const double cells = (m_isSlow ? 2200.0 : 7000.0) / static_cast<double>(starts.size());
        m_side = std::clamp<std::size_t>(
            static_cast<std::size_t>(std::pow(cells, 1 / static_cast<double>(m_varying.size()))), 2, 2049);

        const auto places = cartesianProduct(std::vector(m_varying.size(), evenFractions(m_side - 1)));
        for (const std::size_t start : starts)
            for (const Place& place : places)
                m_spots.push_back({place, start});
        m_cells = measureSpots(m_spots, work);
    }

    bool isLocalTop(std::size_t cell, Measure measure) const {
        const double own = badness(m_cells[cell], measure);
        for (std::size_t axis = 0, stride = 1; axis < m_varying.size(); ++axis, stride *= m_side) {
            const std::size_t position = cell / stride % m_side;
            if ((position > 0 && badness(m_cells[cell - stride], measure) >= own) ||
                (position + 1 < m_side && badness(m_cells[cell + stride], measure) > own))
                return false;
        }
        return true;
    }

    void seed(Measure measure) {
        const std::size_t mostSeeds = m_isSlow ? 3 : 5;
        const double spacing = 1 / static_cast<double>(m_side - 1);
        std::vector<std::size_t> tops;
        for (std::size_t cell = 0; cell < m_cells.size(); ++cell)
            if (isLocalTop(cell, measure))
                tops.push_back(cell);
        std::ranges::stable_sort(tops, std::greater(),
                                 [&](std::size_t cell) { return badness(m_cells[cell], measure); });

        // A slanting ridge makes a local top in every row, and one seed does for each stretch of it.
        std::vector<Spot> seeds;
        for (const std::size_t cell : tops) {
            const Spot& spot = m_spots[cell];
            const auto isNear = [&spot](const Spot& other) {
                return other.start == spot.start &&
                       std::ranges::equal(other.place, spot.place,
                                          [](double a, double b) { return std::abs(a - b) < 0.1; });
            };
            if (seeds.size() < mostSeeds && std::ranges::none_of(seeds, isNear)) {
                seeds.push_back(spot);
                m_climbs.push_back(
                    {measure,
                     spot.start,
                     {spot.place, badness(m_cells[cell], measure), spacing, m_isSlow ? 1e-5 : 1e-7}});
            }
        }
    }

    const Climb& leaderOf(Measure measure) const {
        return *std::ranges::max_element(m_climbs, {}, [measure](const Climb& item) {
            return std::pair(item.measure == measure, item.climber.height());
        });
    }

    /// All climbers step together, so that each round fills the lanes. After a while only the leaders go on.
    void climb(const Work& work) {
        constexpr int roundsForAll = 16;
        const int mostRounds = m_isSlow ? 60 : 160;
        const std::size_t samples = std::min<std::size_t>(m_isSlow ? 12 : 32, 12 * m_varying.size());

        for (int round = 0; round < mostRounds; ++round) {
            std::vector<Climb*> active;
            std::vector<Spot> spots;
            for (Climb& item : m_climbs) {
                const Climb& leader = leaderOf(item.measure);
                const double shareOfLead = round < 3 * roundsForAll ? 0.99 : 1;
                const bool isInTheRace =
                    round < roundsForAll || item.climber.height() >= shareOfLead * leader.climber.height();
                if (item.climber.isDone() || leader.climber.height() == absent || !isInTheRace)
                    continue;

                active.push_back(&item);
                for (Place& place : item.climber.propose(samples))
                    spots.push_back({std::move(place), item.start});
            }
            if (active.empty())
                return;

            const std::vector<Measures> cells = measureSpots(spots, work.unwatched());
            if (const auto miss = std::ranges::find_if_not(cells, &Measures::reached);
                miss != cells.end() && !m_missOnTheWay)
                m_missOnTheWay = spots[static_cast<std::size_t>(miss - cells.begin())];

            for (std::size_t i = 0; i < active.size(); ++i) {
                const auto own = std::span(cells).subspan(i * samples, samples);
                const auto top = std::ranges::max_element(
                    own, {}, [&](const Measures& cell) { return badness(cell, active[i]->measure); });
                active[i]->climber.learn(spots[i * samples + static_cast<std::size_t>(top - own.begin())].place,
                                         badness(*top, active[i]->measure));
            }
            work.report(static_cast<double>(round + 1) / mostRounds);
        }
    }

    /// The top can lie past a cliff by the lanes' error alone, so earlier places of the climb are offered too. Each
    /// comes first with few digits, which is kept if it is as bad.
    void addTopOf(Measure measure, std::vector<Case>& found) const {
        const Climb& leader = leaderOf(measure);
        const std::vector<Place>& trail = leader.climber.trail();
        for (std::size_t back = 1; back < 2 * trail.size(); back = std::max(back + 1, back * 3 / 2))
            addRoundings({trail[trail.size() - std::min(back, trail.size())], leader.start},
                         back == 1 ? std::vector{4, 6, 9, 17} : std::vector{9}, found);
    }

    void addRoundings(const Spot& spot, const std::vector<int>& digitCounts, std::vector<Case>& found) const {
        for (const int digits : digitCounts)
            if (const Case item = rounded(caseAt(spot), digits); !contains(found, item))
                found.push_back(item);
    }

    Case rounded(Case item, int digits) const {
        for (const Setting setting : m_varying) {
            const Range& range = m_box.ranges.at(setting);
            if (double& value = item.values[setting];
                value > range.low && value < range.high && !rowOf(setting).isWhole)
                value = range.clamp(roundToDigits(value, digits));
        }
        return item;
    }

    const Model& m_model;
    const Box& m_box;
    std::vector<Setting> m_varying;
    std::vector<double> m_ratios; ///< For each varying setting, ln(high/low) if that is wide, and else 0.
    bool m_isSlow;
    std::size_t m_side = 2;
    std::vector<Spot> m_spots;
    std::vector<Measures> m_cells;
    std::vector<Climb> m_climbs;
    std::optional<Spot> m_missOnTheWay;
};

} // namespace

std::vector<Measure> usualWorstMeasures(const Model& model, const Ranges& ranges) {
    std::vector<Measure> measures = measuresOf(std::array{atHighEnds(model, ranges)});
    std::erase(measures, Measure::FinalGain);
    return measures;
}

WorstCases findWorst(const Model& model, const Box& box, const std::vector<Measure>& measures, const Work& work) {
    WorstCases worst{.isOfCorners = atHighEnds(model, box.ranges).isRandom()};
    const bool searches = !worst.isOfCorners && !box.varying().empty();

    std::vector<Case> cases =
        searches ? WorstSearch(model, box).candidates(measures, work.stage(0, 0.9)) : box.corners(model);
    if (searches)
        cases.push_back(box.nominal(model));
    const std::vector<Measures> runs =
        measureCases(model, cases, work.stage(searches ? 0.9 : 0, 1), Budget::sharedBy(cases.size()).withoutPath());

    worst.overall = worstOf(runs);
    if (const auto miss = std::ranges::find_if_not(runs, &Measures::reached); miss != runs.end())
        worst.miss = {cases[static_cast<std::size_t>(miss - runs.begin())], *miss};

    // Of cases that are equally bad to within the integrator's error, the first has the shortest numbers.
    for (const Measure measure : measures) {
        std::size_t top = 0;
        for (std::size_t i = 1; i < runs.size(); ++i)
            if (badness(runs[i], measure) > badness(runs[top], measure) * (1 + 1e-9))
                top = i;
        worst.byMeasure[measure] = {cases[top], runs[top]};
    }
    return worst;
}

} // namespace gainplane
