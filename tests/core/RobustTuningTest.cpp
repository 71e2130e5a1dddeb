#include "core/engines/Simulation.h"
#include "core/tuning/Tuner.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

using namespace gainplane;
using namespace gainplane::testing;

namespace {

Tuning tuneWithPeakAtMost(const Scenario& scenario, double limit) {
    return tune(SweepPlan::of(scenario, scenario.sweep.axes), {Measure::Effort, {{Measure::PeakGain, limit}}});
}

/// The worst on a grid over the ranges, which owes nothing to the tuner's own search.
Measures worstOnAGrid(const Scenario& scenario, const std::vector<double>& values) {
    const SweepPlan there = SweepPlan::of(scenario, scenario.sweep.axes).at(values);
    SweepPlan grid{there.model, there.start};
    for (const auto& [setting, range] : scenario.ranges)
        grid.axes.push_back({setting, range, 12});
    return worstOf(runSweep(grid).cells);
}

} // namespace

class RobustTuningTest : public QObject {
    Q_OBJECT

private slots:
    void theBestOfFigure4KeepsItsLimitInEveryCase() {
        const Scenario scenario = figure4WithRanges();
        const Tuning tuning = tuneWithPeakAtMost(scenario, 6);

        // The exact optimum is 18.6245. Four digits of p cost a little.
        const Tuning::Best best = tuning.best.value();
        VERIFY_NEAR(best.measures.effort, 18.6245, 2e-3);
        VERIFY_CONTAINS(tuning.finding.c_str(), "p = 3.857, q = 0.25.");
        const Measures worst = worstOnAGrid(scenario, best.values);
        QVERIFY(worst.reached() && worst.peakGain <= 6 && best.measures.peakGain <= 6);

        VERIFY_NEAR(tuning.nominalBest.value().measures.effort, 6.5504, 1e-3);
        VERIFY_CONTAINS(tuning.finding.c_str(), "its worst peak gain is 10.02, over the limit");
    }

    void aLimitThatCannotHoldNamesTheCaseAndTheNearest() {
        const Tuning tuning = tuneWithPeakAtMost(figure4WithRanges(), 5);
        QVERIFY(!tuning.best);
        VERIFY_NEAR(tuning.nearest.value().measures.peakGain, 5.345, 1e-3);
        VERIFY_CONTAINS(tuning.finding.c_str(), "to blame is a = 1.3, d = 0.9, x(0) = 0.8.");
    }

    void theNearestReachesTheTargetWhereTheHorizonIsTight() {
        // The slowest case is a thin ridge inside the ranges, which moves with p.
        Scenario scenario = preset("unknown-game");
        scenario.model.controller.q = 4;
        scenario.sweep.axes.resize(1);
        const Tuning::Best nearest = tuneWithPeakAtMost(scenario, 5).nearest.value();
        QVERIFY(nearest.measures.peakGain < 5.415 && worstOnAGrid(scenario, nearest.values).reached());
    }

    void allStartsCountOnlyIfAskedFor() {
        Scenario scenario = preset("fig4");
        scenario.starts = {{0.6, 0.1}, {0.8, 0.1}};
        scenario.sweep.axes.resize(1);
        const auto peakFromTheLast = [&scenario] {
            Model model = scenario.model;
            model.controller.p = tuneWithPeakAtMost(scenario, 5).best.value().values[0];
            return simulate(model, scenario.starts.back()).measures.peakGain;
        };

        QVERIFY(peakFromTheLast() > 5);
        scenario.sweep.usesAllStarts = true;
        QVERIFY(peakFromTheLast() <= 5);
    }

    void aCellOfAMapIsTheWorstOfTheCorners() {
        const Scenario scenario = figure4WithRanges();
        const SweepPlan plan = SweepPlan::of(scenario, {{Setting::P, {10, 10}, 1}, {Setting::Q, {0.3324, 1}, 2}});
        VERIFY_NEAR(runSweep(plan).cells.front().peakGain, 7.9359, 1e-4);
        QCOMPARE(plan.clashWithRanges(), "");
        VERIFY_CONTAINS(SweepPlan::of(scenario, {{Setting::A, {0, 1}}}).clashWithRanges().c_str(),
                        "a is both ranged and swept");
    }
};

ENLIST_SUITE(RobustTuningTest)
#include "RobustTuningTest.moc"
