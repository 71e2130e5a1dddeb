#include "core/engines/Evaluation.h"
#include "core/engines/Simulation.h"
#include "core/tuning/Contours.h"
#include "core/tuning/Tuner.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

#include <hwy/targets.h>
#include <nlohmann/json.hpp>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

SweepPlan figure4(int count) {
    return {modelOf(coordination, "G3", "threshold"),
            {0.7, 0.1},
            {{Setting::P, {0.5, 10}, count}, {Setting::Q, {0.25, 4}, count}}};
}

} // namespace

class SweepTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { hwy::SetSupportedTargetsForTest(0); }

    void matchesReferenceOnEveryInstructionSet() {
        for (const auto target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            for (const nlohmann::json& item : referenceData("sweeps")) {
                const Scenario scenario = scenarioFrom(item["scenario"].dump());
                const nlohmann::json& cells = item["cells"];
                const SweepPlan plan{scenario.model,
                                     scenario.starts[0],
                                     {{Setting::P, {cells.front()["p"], cells.back()["p"]}, 8},
                                      {Setting::Q, {cells.front()["q"], cells.back()["q"]}, 8}}};
                const Sweep sweep = runSweep(plan);
                QCOMPARE(sweep.cells.size(), cells.size());
                for (std::size_t i = 0; i < cells.size(); ++i) {
                    VERIFY_NEAR(plan.valuesOf(i)[1], cells[i]["q"].get<double>(), 1e-14);
                    QCOMPARE(disagreement(sweep.cells[i], measuresFrom(cells[i]), 10), "");
                    QVERIFY(sweep.cells[i].reached());
                }
            }
        }
    }

    void agreesWithTheScalarIntegrator() {
        Dice dice(10);
        for (int i = 0; i < 150; ++i) {
            const SweepPlan plan{
                dice.model(), dice.start(), {{Setting::P, {0.2, 8}, 6, true}, {Setting::X0, {0, 0.95}, 6}}};
            const Sweep sweep = runSweep(plan);
            for (std::size_t cell = 0; cell < sweep.cells.size(); ++cell) {
                const SweepPlan one = plan.at(plan.valuesOf(cell));
                const Measures exact = simulate(one.model, one.start, Budget().withoutPath()).measures;
                const QString difference = disagreement(sweep.cells[cell], exact, 10);
                QVERIFY2(difference.isEmpty(), qPrintable(difference + describe(one.model).c_str()));
                QCOMPARE(sweep.cells[cell].outcome, exact.outcome);
            }
        }
    }

    void measuresTinyGains() {
        SweepPlan plan = figure4(1);
        plan.start = {0.2, 1e-200};
        const SweepPlan cell = plan.at(plan.valuesOf(0));
        QCOMPARE(disagreement(runSweep(plan).cells[0], simulate(cell.model, cell.start).measures, 10), "");
    }

    void doesNotDependOnTheThreadCount() {
        const auto one = runSweep(figure4(48), {.threads = 1}).cells;
        QVERIFY(runSweep(figure4(48), {.threads = 5}).cells == one);
        QVERIFY(sweepCells(figure4(48), 1001, 1).front() == one[1001]);
    }

    void canBeCancelled() {
        for (const char* phi : {"threshold", "p*(x^q-delta^q)"}) {
            SweepPlan plan = figure4(512);
            plan.model.controller.phi = phi;

            // Each thread may finish the piece that it has begun, and no other.
            std::atomic<int> pieces = 0;
            const Work work{[&pieces] { return pieces >= 2; }, [&pieces](double) { ++pieces; }, 2};
            QVERIFY_THROWS_EXCEPTION(Cancelled, runSweep(plan, work));
            QVERIFY(pieces >= 2 && pieces <= 3);
        }
    }

    void findsTheBasinBoundaryOfFigure5a() {
        const Model model = modelOf(dilemma, "G4", "power", 0.4, 0, 100);
        const auto cells = evaluate({model, {0.999}, 2, Variants{{Setting::G0}, {{595}, {605}}}});
        QCOMPARE(cells[0].outcome, Outcome::Runaway);
        QCOMPARE(cells[1].outcome, Outcome::Reached);
    }

    void takesTheWorstOverCases() {
        Evaluation evaluation{.model = modelOf(dilemma, "G3", "proportional", 1, 0.5, 150),
                              .start = {0.5, 2},
                              .cellCount = 3,
                              .setUp = Variants{{Setting::P}, {{0}, {2}, {5}}}};
        const Variants games{{Setting::A, Setting::B, Setting::C, Setting::D},
                             {{1, 3, 0, 2}, {1, 4, 0, 2}, {1, 3.5, 0, 2}}};

        std::vector<std::vector<Measures>> alone;
        for (const std::vector<double>& game : games.rows) {
            evaluation.cases = {games.settings, {game}};
            alone.push_back(evaluate(evaluation));
        }

        evaluation.cases = games;
        const std::vector<Measures> worst = evaluate(evaluation);
        QCOMPARE(worst.size(), 3U);
        for (std::size_t cell = 0; cell < worst.size(); ++cell) {
            QCOMPARE(worst[cell].reached(), cell > 0);
            for (const auto measure : {&Measures::effort, &Measures::peakGain, &Measures::settlingTime})
                QCOMPARE(worst[cell].*measure,
                         std::max({alone[0][cell].*measure, alone[1][cell].*measure, alone[2][cell].*measure}));
        }
        QVERIFY(alone[0][0].reached() != alone[1][0].reached() && worst[1].effort > alone[0][1].effort);
    }

    void anExactEvaluationGivesTheFiguresOfASingleRun() {
        const Model model = modelOf(dilemma, "G3", "proportional", 2, 0.5);
        const Measures single = simulate(model, {0.2, 1}).measures;
        QCOMPARE(evaluate({.model = model, .start = {0.2, 1}, .exact = Budget()}).front(), single);
        QVERIFY(evaluate({model, {0.2, 1}}).front() != single);
    }

    void tracesTheEdgeOfTheGuarantee() {
        SweepPlan plan = figure4(2);
        plan.model.controller.matrix = {MatrixKind::G4};
        const GuaranteedRegion region = guaranteedRegion(plan);
        QVERIFY(region.edge.size() > 20);
        for (const MapSegment& segment : region.edge)
            VERIFY_NEAR(plan.axes[0].at(segment.from.across) *
                            (1 - std::pow(0.4, plan.axes[1].at(segment.from.up))),
                        1, 0.01);
    }

    void contoursLieOnTheirLevel() {
        const Sweep sweep = runSweep(figure4(40));
        const auto contour = contourOf(sweep, Measure::Effort, 20);
        QVERIFY(contour.size() > 20);
        for (const MapSegment& segment : contour) {
            const SweepPlan there =
                sweep.plan.at({sweep.plan.axes[0].at(segment.to.across), sweep.plan.axes[1].at(segment.to.up)});
            VERIFY_NEAR(simulate(there.model, there.start).measures.effort, 20, 0.3);
        }
    }

    void paretoFrontLeavesOutFailures() {
        const auto cell = [](double effort, double peak, Outcome outcome = Outcome::Reached) {
            return Measures{.effort = effort, .peakGain = peak, .endsInBand = true, .outcome = outcome};
        };
        const auto front =
            paretoFront({cell(3, 1), cell(0, 0, Outcome::Elsewhere), cell(2, 2), cell(2.5, 2), cell(1, 5)},
                        Measure::Effort, Measure::PeakGain);
        QCOMPARE(front, (std::vector<std::size_t>{4, 2, 0}));
    }

    void tunesFigure4() {
        const Tuning tuning = tune(figure4(2), {Measure::Effort, {{Measure::PeakGain, 4}}});
        const Tuning::Best best = tuning.best.value_or(Tuning::Best{{0, 0}});
        VERIFY_NEAR(best.measures.effort, 7.03755, 1e-5);
        VERIFY_NEAR(best.values[0], 10, 1e-6);
        VERIFY_NEAR(best.values[1], 0.3324, 1e-4);
        QVERIFY(best.measures.peakGain <= 4);
        VERIFY_CONTAINS(tuning.message().c_str(), "edge of the range of p");
    }

    void tuningBeatsAFineGridUnderTightLimits() {
        const auto cells = runSweep(figure4(300)).cells;
        const double leastPeak = std::ranges::min(cells, {}, &Measures::peakGain).peakGain;
        for (const double limit : {3.5, 3.3, 3.2, leastPeak + 1e-3, leastPeak + 1e-5}) {
            double least = 1e300;
            for (const Measures& cell : cells)
                least = cell.reached() && cell.peakGain <= limit ? std::min(least, cell.effort) : least;
            const Tuning tuning = tune(figure4(2), {Measure::Effort, {{Measure::PeakGain, limit}}});
            const Measures best = tuning.best.value_or(Tuning::Best()).measures;
            QVERIFY2(best.reached() && best.peakGain <= limit && best.effort <= least, tuning.message().c_str());
        }
    }

    void tuningSaysWhenNothingIsFeasible() {
        const Tuning tooTight = tune(figure4(2), {Measure::Effort, {{Measure::PeakGain, 1}}});
        QVERIFY(!tooTight.best);
        VERIFY_CONTAINS(tooTight.message().c_str(), "nearest has peak gain 2.9");
        SweepPlan tooShort = figure4(2);
        tooShort.model.horizon = 0.1;
        VERIFY_CONTAINS(tune(tooShort, {}).message().c_str(), "reaches the target");
    }
};

ENLIST_SUITE(SweepTest)
#include "SweepTest.moc"

#include <atomic>
