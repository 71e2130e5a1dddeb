#include "core/theorems/Pivot.h"
#include "core/analysis/Analysis.h"
#include "core/engines/Simulation.h"
#include "core/io/ScenarioWriter.h"
#include "core/theorems/Design.h"
#include "core/theorems/Lyapunov.h"
#include "core/theorems/Theorems.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

#include <QTest>
#include <nlohmann/json.hpp>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

constexpr const char* byExtensionC = "Guaranteed by Extension C (ours)";

} // namespace

class PivotTest : public QObject {
    Q_OBJECT

private slots:
    void exactlyTheMarkedPivotsWork() {
        Dice dice(21);
        for (int i = 0; i < 2000; ++i) {
            Model model = dice.pivotingModel();
            const Analysis analysis = analyze(model);
            const bool isMarked = analysis.workingPivots.value_or(Range{-1, -1}).contains(model.controller.pivot);
            QCOMPARE(analysis.verdict.guarantee, isMarked ? Guarantee::Guaranteed : Guarantee::Impossible);
            QCOMPARE(headlineOf(mirrorOf(model)), headlineOf(model));

            if (!isMarked)
                model.controller = analysis.verdict.conditions.back().mend.value_or(Mend()).controller;
            QCOMPARE(headlineOf(model), byExtensionC);
        }
    }

    void runsConvergeWhileVFalls() {
        Dice dice(22);
        for (int i = 0; i < 150; ++i) {
            Model model = dice.pivotingModel();
            if (const auto mixed = model.game.mixedEquilibrium(); mixed && i % 4 == 0)
                model.target = *mixed;
            model.controller = withWorkingPivot(model);
            model.horizon = 1e6;

            const Verdict verdict = analyze(model).verdict;
            const Trajectory run = simulate(model, dice.start());
            QVERIFY2(verdict.result == "Extension C" && run.measures.reached(), describe(model).c_str());
            if (verdict.limitGain && std::abs(model.controller.pivot - model.target) > 0.02)
                VERIFY_NEAR(run.measures.gEnd / verdict.limitGain.value_or(0), 1, 1e-4);

            const auto function = Lyapunov::of(model);
            QVERIFY(function);
            double before = std::numeric_limits<double>::infinity();
            for (const PathNode& node : run.path.nodes) {
                const double now = function ? (*function)(node.point) : 0;
                QVERIFY2(now >= -1e-20 && now <= before * (1 + 1e-6) + 1e-9,
                         concat(describe(model), ": V goes from ", exactNumber(before), " to ", exactNumber(now))
                             .c_str());
                before = now;
            }
        }
    }

    void judgesWeightsAndFormulas() {
        const auto judged = [](const char* matrix, const char* phi, double target = 0.7) {
            return headlineOf(modelOf(coordination, matrix, phi, 5, target));
        };

        QCOMPARE(judged("0,1.2,0.8,0", "tanh(x-0.6)(x-target)^3"), byExtensionC);
        QCOMPARE(judged("1,0.6,1.4,0", "(x-0.6)(x-target)"), byExtensionC);
        QCOMPARE(judged("0,1,1,0", "sin(x-0.5)^2", 0.5), byExtensionC);

        // r is 0 or has a pole at the pivot, misses a root, has the wrong sign, or vanishes on an edge.
        for (const char* phi : {"(x-0.6)^3(x-target)", "sign(x-0.6)(x-target)", "cbrt(x-0.6)(x-target)",
                                "proportional", "(x-0.6001)(x-target)", "(0.6-x)(x-target)", "x(x-0.6)(x-target)"})
            QCOMPARE(judged("0,0.6,0.4,0", phi), "Not guaranteed by Extension C (ours)");
        QCOMPARE(judged("0,1,1,0", "abs(x-0.5)", 0.5), "Not guaranteed by Extension C (ours)");
        QCOMPARE(judged("1,0,0,1", "-(x-0.5)^2", 0.5), "Not guaranteed by Extension C (ours)");
    }

    void aPivotOnTheEdgeIsInnovation() {
        Model model = modelOf(dilemma, "G2+G3", "proportional", 1, 0.5);
        model.controller.pivot = 0;
        QCOMPARE(headlineOf(model), "Guaranteed by Theorem 4");

        model.controller.phi = "pivoted";
        QCOMPARE(headlineOf(model), byExtensionC);
        model.controller.phi = "x^2(x-target)";
        QVERIFY(!isGuaranteed(model));
    }

    void impossibleSpeaksOfThisMatrixAndOffersAnother() {
        const Verdict verdict = analyze(modelOf(coordination, "G3", "proportional", 1, 0.7)).verdict;
        QCOMPARE(verdict.guarantee, Guarantee::Impossible);
        VERIFY_CONTAINS(verdict.remark.c_str(), "with this matrix");
        QCOMPARE(verdict.conditions.back().mend.value_or(Mend()).text, "use G2+G3 pivoted, p = 20, w = 0.6");
    }

    void theApproachOscillatesAboveTheCriticalP() {
        // At (0.7, 4) the trace is 0.21·(2 − 4) and the determinant 0.21·0.4·0.1p.
        Model model = modelOf(coordination, "G2+G3", "pivoted", 1, 0.7);
        model.controller.pivot = 0.6;
        VERIFY_NEAR(analyze(model).criticalP.value_or(0), 0.42 * 0.42 / (4 * 0.0084), 1e-9);
    }

    void decayMovesBothRoots() {
        Model model = modelOf(coordination, "G2+G3", "pivoted", 2, 0.7);
        model.controller.decay = 0.06;

        const std::vector<double> roots = analyze(model).nullclines.gainVerticals;
        QCOMPARE(roots.size(), 2U);
        VERIFY_NEAR(roots[0], 0.4, 1e-14);
        VERIFY_NEAR(roots[1], 0.8, 1e-14);
    }

    void theFamilyIsNeverMirrored() {
        Model model = modelOf(dilemma, "G2", "pivoted", 1, 0.7);
        VERIFY_NEAR(GainRate(model)(0.1), 0.4 * 0.6, 1e-15);
    }

    void onlyWhatNeedsItIsWrittenAsFormatTwo() {
        const auto formatOf = [](const char* matrix, const char* phi) {
            return nlohmann::json::parse(writeScenario({.model = modelOf(dilemma, matrix, phi)}))["format"]
                .get<int>();
        };

        QCOMPARE(formatOf("G3", "proportional"), 1);
        QCOMPARE(formatOf("G2+G3", "proportional"), 2);
        QCOMPARE(formatOf("none", "pivoted"), 2);
        QCOMPARE(formatOf("G3", "x-pivot"), 2);
    }

    void aDesignNearTheTippingPointKeepsItsGainModest() {
        for (const double target : {0.5, 0.501, 0.49}) {
            const Scenario designed =
                designController({.model = modelOf(coordination, "G3", "threshold", 1, target)})
                    .scenario.value_or(Scenario());
            QVERIFY(!designed.starts.empty());
            for (const Start& start : designed.starts)
                QVERIFY(simulate(designed.model, start).measures.peakGain < 100);
        }
    }
};

ENLIST_SUITE(PivotTest)
#include "PivotTest.moc"
