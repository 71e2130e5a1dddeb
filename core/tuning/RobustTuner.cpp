#include "core/tuning/RobustTuner.h"

#include "core/support/Lists.h"
#include "core/support/Numerics.h"
#include "core/tuning/Advice.h"
#include "core/tuning/RandomTuner.h"
#include "core/tuning/ScanningTuner.h"

namespace gainplane {

namespace {

std::vector<Measure> measuresIn(const Goal& goal) {
    std::vector measures{goal.objective};
    for (const auto& limit : goal.constraints)
        if (limit.first != goal.objective)
            measures.push_back(limit.first);
    return measures;
}

WorstCases worstAt(const SweepPlan& plan, const AxisValues& values, const Goal& goal, const Work& work) {
    // The settling time leads to a case that misses the target, so it is searched whatever the goal is.
    const SweepPlan there = plan.at(values);
    std::vector<Measure> measures = usualWorstMeasures(there.model, there.ranges);
    std::ranges::copy(measuresIn(goal), std::back_inserter(measures));
    sortAndDropRepeats(measures);
    return findWorst(there.model, there.box(), measures, work);
}

/// All cases that are late look alike at the horizon. A longer one tells which is the latest.
Case slowestAt(SweepPlan plan, const Work& work) {
    plan.model.horizon = rowOf(Setting::Horizon).validRange.clamp(3 * plan.model.horizon);
    return findWorst(plan.model, plan.box(), {Measure::SettlingTime}, work).byMeasure.at(Measure::SettlingTime).at;
}

/// The case that misses the target, or else the one that breaks a limit by the greatest ratio.
std::optional<Case> caseInTheWay(const WorstCases& worst, const Goal& goal) {
    if (worst.miss)
        return worst.miss->at;

    std::optional<Case> found;
    double greatest = 1;
    for (const auto& [measure, limit] : goal.constraints) {
        const WorstCases::Found& item = worst.byMeasure.at(measure);
        const double value = goal.limitedValue(item.measures, measure).value_or(gainCeiling);
        if (value > limit && (!found || value > greatest * limit)) {
            greatest = value / limit;
            found = item.at;
        }
    }
    return found;
}

bool isNearlyAsGood(const Score& score, const Score& other) {
    constexpr double affordableLoss = 1e-3;
    return score <=
           Score{other.isFeasible() ? 0 : other.violation + affordableLoss, other.objective * (1 + affordableLoss)};
}

class Exchange {
public:
    Exchange(const SweepPlan& plan, const Goal& goal, const Work& work)
        : m_judge{plan, goal, work.unwatched()}, m_plan(plan), m_aim(goal), m_work(work) {}

    Tuning run() {
        constexpr int mostRounds = 12;
        const auto present = transformed(m_plan.axes, [this](const SweepAxis& axis) {
            return axis.range.clamp(valueOf(axis.setting, m_plan.model, m_plan.start));
        });
        addCases(present, worstAt(m_plan, present, m_judge.goal, m_judge.work), nullptr);

        // Most searches end in two or three rounds, so each takes half of the progress that is left.
        std::optional<AxisValues> missing;
        for (int round = 0; round < mostRounds; ++round) {
            Tuning tuning = tuneDeterministicModel(m_plan, m_aim,
                                                   m_work.stage(1 - std::exp2(-round), 1 - std::exp2(-round - 1)));
            const std::optional<Tuning::Best> found = tuning.best ? tuning.best : tuning.nearest;
            if (!found)
                return answer();

            const Score before = bestScore();
            const WorstCases worst = worstAt(m_plan, found->values, m_judge.goal, m_judge.work);
            keepIfBetter(found->values, worst, tuning.warning);
            const bool hasNewCase = addCases(found->values, worst, &found->measures);
            if (worst.miss && missing && !retreat(found->values, *missing, -0.25))
                retreatToTheQuickest(found->values);
            missing = worst.miss ? std::optional(found->values) : std::nullopt;
            if (missing && hasNoMoreToGain(m_judge.score(found->measures), before))
                return answer();

            const bool breaksAfterAll = tuning.best && !m_judge.score(worst.overall).isFeasible();
            if (breaksAfterAll && (!hasNewCase || round >= 2))
                aimLower(worst);
            else if (!hasNewCase)
                break;
        }

        if (missing)
            retreatToTheQuickest(*missing);
        return answer();
    }

private:
    struct Checked {
        AxisValues values;
        WorstCases worst;
        std::string warning;
    };

    void keepIfBetter(const AxisValues& values, const WorstCases& worst, const std::string& warning) {
        if (!m_best || m_judge.score(worst.overall) < bestScore())
            m_best = {values, worst, warning};
    }

    void addCase(const Case& item) {
        if (!contains(m_plan.chosenCases, item))
            m_plan.chosenCases.push_back(item);
    }

    /// Adds each case that is worse than what the tuner `expected` from the cases so far. False if none is.
    bool addCases(const AxisValues& values, const WorstCases& worst, const Measures* expected) {
        constexpr double negligible = 1e-5;
        const std::size_t before = m_plan.chosenCases.size();

        for (const Measure measure : measuresIn(m_judge.goal)) {
            const WorstCases::Found& item = worst.byMeasure.at(measure);
            const double value = item.measures[measure].value_or(gainCeiling);
            const bool matters = measure == m_judge.goal.objective || value > m_judge.goal.constraints.at(measure);
            if (expected == nullptr || (matters && value > (*expected)[measure].value_or(0) * (1 + negligible)))
                addCase(item.at);
        }
        if (worst.miss) {
            addCase(slowestAt(m_plan.at(values), m_judge.work));
            addCase(worst.miss->at);
        }
        return m_plan.chosenCases.size() > before;
    }

    /// A worst case inside the box moves with the setting, so a limit would be broken by a little in every round.
    /// The tuner then aims lower by twice that little.
    void aimLower(const WorstCases& worst) {
        for (const auto& [measure, limit] : m_judge.goal.constraints)
            if (const double value = worst.overall[measure].value_or(limit); value > limit && value < 1.02 * limit)
                m_aim.constraints[measure] -= 2 * (value - limit);
    }

    Score bestScore() const { return m_best ? m_judge.score(m_best->worst.overall) : Score(); }

    /// No setting does better in all cases than the tuner's does in a few, so that is a `bound` on what is
    /// possible. It is a weak one where the cases that miss lie on a thin ridge, and then a round without progress
    /// must do.
    bool hasNoMoreToGain(const Score& bound, const Score& before) const {
        const Score best = bestScore();
        const bool stalls = std::isfinite(before.violation) && isNearlyAsGood(before, best);
        return isNearlyAsGood(best, bound) || (stalls && best.isFeasible() == bound.isFeasible());
    }

    /// The cheapest setting often only just settles by the horizon, and the slowest case moves with the setting.
    /// The rounds would then only creep toward one that never misses. This finds one on the line through `other`,
    /// which lies at 1, by doubling the step and then halving the gap. False if there is none.
    bool retreat(const AxisValues& missing, const AxisValues& other, double firstStep) {
        std::optional<AxisValues> safe;
        const auto misses = [&](double step) {
            AxisValues values;
            for (std::size_t i = 0; i < missing.size(); ++i)
                values.push_back(printedValue(m_plan.axes[i], std::lerp(missing[i], other[i], step * firstStep)));

            const WorstCases worst = worstAt(m_plan, values, m_judge.goal, m_judge.work);
            keepIfBetter(values, worst, describeLateSettling(m_judge, {values, worst.overall, {}}));
            safe = worst.miss ? safe : values;
            return worst.miss.has_value();
        };

        constexpr double longest = 256;
        Range gap{0, 1};
        while (gap.high <= longest && misses(gap.high))
            gap = {gap.high, 2 * gap.high};
        if (safe) {
            bisect(misses, gap, 7);
            addCase(slowestAt(m_plan.at(*safe), m_judge.work));
        }
        return safe.has_value();
    }

    void retreatToTheQuickest(const AxisValues& missing) {
        if (const auto quickest = tuneDeterministicModel(m_plan, {Measure::SettlingTime}, m_judge.work).best)
            retreat(missing, quickest->values, 1.0 / 256);
    }

    Tuning answer() const {
        if (m_best && bestScore().isFeasible()) {
            AxisValues place;
            for (std::size_t i = 0; i < m_best->values.size(); ++i)
                place.push_back(m_plan.axes[i].range.fractionOf(m_best->values[i]));

            Tuning tuning = describeBest(m_judge, m_best->values, {place, m_best->worst.overall, {}});
            tuning.warning = m_best->warning;
            tuning.worst = m_best->worst;
            return tuning;
        }

        if (!m_best || m_best->worst.miss) {
            Tuning tuning{
                std::nullopt,
                "No setting in these ranges was found to reach the target in every case within the horizon."};
            tuning.blamed = m_plan.chosenCases.back();
            return tuning;
        }

        Tuning tuning = describeMiss(m_judge.goal, m_best->worst.overall);
        tuning.nearest = {m_best->values, m_best->worst.overall, {}};
        tuning.worst = m_best->worst;
        return tuning;
    }

    Search m_judge;   ///< With the limits as they were given.
    SweepPlan m_plan; ///< With the cases so far.
    Goal m_aim;       ///< With the limits that the tuner aims at.
    const Work& m_work;
    std::optional<Checked> m_best;
};

/// What the setting that is best for the nominal case alone would come to, and what the safe one costs there.
std::string describePrice(const SweepPlan& plan, const SweepPlan& nominal, const Goal& goal,
                          const Tuning::Best& safe, const Tuning::Best& hopeful, const Work& work) {
    if (hopeful.values == safe.values)
        return " It is also the best for the nominal case alone, so the safety costs nothing.";

    const Measure objective = goal.objective;
    const double safeCost = Search{nominal, goal, work}
                                .measure({safe.values}, Budget().withoutPath())
                                .front()
                                .cost(objective)
                                .value_or(0);
    const WorstCases worst = worstAt(plan, hopeful.values, goal, work);

    std::string fate =
        concat("its worst ", measureTitles[objective], " is ", worst.overall.cost(objective).value_or(0));
    for (const auto& [measure, limit] : goal.constraints)
        if (const double value = goal.limitedValue(worst.overall, measure).value_or(0); value > limit)
            fate = concat("its worst ", measureTitles[measure], " is ", value, ", over the limit");
    if (worst.miss)
        fate = concat("it misses the target at ", plan.box().describe(worst.miss->at));

    return concat(" In the nominal case its ", measureTitles[objective], " is ", safeCost, ". There ",
                  describeSetting(plan, hopeful.values), " would need only ",
                  hopeful.measures.cost(objective).value_or(0), ", but ", fate, ".");
}

} // namespace

Tuning tuneOverCases(const SweepPlan& plan, const Goal& goal, const Work& work) {
    const bool isRandom = plan.lastModel().isRandom();
    const Box box = plan.box();
    const Work main = work.stage(0, 0.85);
    Tuning tuning = isRandom ? tuneRandomModel(plan, goal, main) : Exchange(plan, goal, main).run();

    if (const auto& found = tuning.best ? tuning.best : tuning.nearest; found && !tuning.worst)
        tuning.worst = worstAt(plan, found->values, goal, work.unwatched());

    if (!tuning.best) {
        if (tuning.worst)
            tuning.blamed = caseInTheWay(*tuning.worst, goal);
        if (tuning.nearest)
            tuning.finding += concat(" That is at ", describeSetting(plan, tuning.nearest->values), ".");
        if (tuning.blamed)
            tuning.finding += concat(" The case to blame is ", box.describe(*tuning.blamed), ".");
        return tuning;
    }

    // "The worst" is easily read as that of all starts.
    if (plan.otherStarts.empty() && !plan.ranges.contains(Setting::X0) &&
        !contains(plan.axes, Setting::X0, &SweepAxis::setting))
        tuning.finding += concat(" This holds from x(0) = ", plan.start.x, "; give x(0) a range to cover others.");

    SweepPlan nominal{plan.model, plan.start, plan.axes};
    box.nominal(plan.model).applyTo(nominal.model, nominal.start);
    tuning.nominalBest = tune(nominal, goal, work.stage(0.85, 1)).best;
    if (tuning.nominalBest)
        tuning.finding += describePrice(plan, nominal, goal, *tuning.best, *tuning.nominalBest, work.unwatched());
    return tuning;
}

} // namespace gainplane
