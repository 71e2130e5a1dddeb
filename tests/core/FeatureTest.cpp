#include "core/analysis/Analysis.h"
#include "core/equilibria/Manifolds.h"
#include "core/io/AnalysisReport.h"
#include "core/support/NumberReader.h"
#include "core/theorems/Lyapunov.h"
#include "core/theorems/Theorems.h"
#include "core/tuning/Sweep.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

#include <nlohmann/json.hpp>

#include <numbers>

using namespace gainplane;
using namespace gainplane::testing;

class FeatureTest : public QObject {
    Q_OBJECT

private slots:
    void matchesTheReference() {
        for (const nlohmann::json& item : referenceData("narrow")) {
            const Scenario scenario = scenarioFrom(item["scenario"].dump());
            const SweepPlan plan{scenario.model, scenario.starts[0], {{Setting::P, {1, 1}, 1}}};
            const nlohmann::json& expected = item["expected"];

            for (const Measures& run : {simulate(plan.model, plan.start).measures, runSweep(plan).cells[0]}) {
                VERIFY_NEAR(run.xEnd, expected["x_end"].get<double>(), 1e-6);
                VERIFY_NEAR(run.gEnd / expected["g_end"].get<double>(), 1, 1e-6);
                VERIFY_NEAR(run.effort / expected["effort"].get<double>(), 1, 1e-6);
            }
        }
    }

    void noStepLeapsOverAPulse_data() {
        QTest::addColumn<double>("area");
        const double rootPi = std::sqrt(std::numbers::pi);

        QTest::newRow("(abs(z)<1)") << 2.0;
        QTest::newRow("(-1<z<1)") << 2.0;
        QTest::newRow("(z^2<1)") << 2.0;
        QTest::newRow("(heaviside(z)-heaviside(z-1))") << 1.0;
        QTest::newRow("(floor(clip(z,-2,2))==0)") << 1.0;
        QTest::newRow("max(0,1-|z|)") << 1.0;
        QTest::newRow("max(0,1-z^2)") << 4.0 / 3;
        QTest::newRow("(z^2<1 ? sqrt(1-z^2) : 0)") << std::numbers::pi / 2;
        QTest::newRow("exp(-z^2)") << rootPi;
        QTest::newRow("e^(-z*z)") << rootPi;
        QTest::newRow("exp(-|z|)") << 2.0;
        QTest::newRow("(tanh(z+1)-tanh(z-1))") << 4.0;
        QTest::newRow("(1-erf(z)^2)") << 4 / std::sqrt(2 * std::numbers::pi);
        QTest::newRow("1/cosh(z)^2") << 2.0;
        QTest::newRow("1/(1+z^8)") << std::numbers::pi / 4 / std::sin(std::numbers::pi / 8);
    }

    /// With no lever, u′ = 1, so ln g gains ∫ φ du = ∫ φ dx / (x(1−x)).
    void noStepLeapsOverAPulse() {
        QFETCH(double, area);
        Dice dice(12);

        for (const double width : {1e-5, 1e-6, 1e-7, 1e-8}) {
            const double centre = dice.uniform(0.2, 0.9);
            const std::string z = "((x-" + exactNumber(centre) + ")/" + exactNumber(width) + ")";
            const std::string phi = replaced(QTest::currentDataTag(), {"z"}, z) + "/" + exactNumber(width);
            const SweepPlan plan{
                modelOf(dilemma, "0,0,0,0", phi.c_str(), 1, 0, 20), {0.1, 1}, {{Setting::P, {1, 1}, 1}}};
            const double expected = area / (centre * (1 - centre));

            QCOMPARE(errorOf([&] { requireDefinedRate(plan.model); }), "");
            for (const Measures& run : {simulate(plan.model, plan.start).measures, runSweep(plan).cells[0]})
                VERIFY_NEAR(std::log(run.gEnd) / expected, 1, 1e-6 + 5 * width);
        }
    }

    void aTallPulseCostsNoAccuracy() {
        for (const char* phi : {"2e4(0.6<x<0.60001)-0.3", "900(0.45<x<0.4503)-0.1"}) {
            const Model model = modelOf(dilemma, "G3", phi, 1, 0, 12);
            const Measures exact = simulate(model, {0.1, 0.3}, {.tolerance = 1e-13}).measures;
            QCOMPARE(disagreement(simulate(model, {0.1, 0.3}, {.tolerance = 1e-8}).measures, exact), "");
        }
    }

    void findsAPulseBesideAnEdge() {
        for (const char* pulse : {"1e-30<x<2e-30", "1e-30<1-x<2e-30"}) {
            const Model model = modelOf(dilemma, "0,0,0,0", pulse, 1, 0, 200);
            VERIFY_NEAR(simulate(model, {1e-40, 1}).measures.gEnd, 2, 1e-8);
        }
    }

    void aConditionStillHoldsWhereTheShareHasRounded() {
        VERIFY_NEAR(std::log(simulate(modelOf(dilemma, "0,0,0,0", "x<1", 1, 0, 100), {0.5, 1}).measures.gEnd), 100,
                    1e-8);
        QCOMPARE(simulate(modelOf(dilemma, "G4", "2sign(x)", 1, 0, 100), {0.5, 1}).measures.outcome,
                 Outcome::Runaway);
    }

    void aStepThatTurnsInsideAPulseFeelsIt() {
        // The gain fades, so x falls to a least value and comes back. A pulse lies just inside that turn.
        Model model = modelOf(dilemma, "0,0,1,1", "-1", 1, 0, 3);
        const double lowest = Share::fromLogOdds(std::numbers::ln2 - 1).x;
        const double plain = simulate(model, {0.5, 2}).measures.gEnd;

        model.controller.phi = "-1+0.5(x<" + exactNumber(lowest + 1e-7) + ")";
        const double exact = simulate(model, {0.5, 2}, {.tolerance = 1e-13}).measures.gEnd;
        QVERIFY(exact / plain > 1.001);
        VERIFY_NEAR(simulate(model, {0.5, 2}).measures.gEnd / exact, 1, 2e-6);
    }

    void followsAJumpToItsEquilibrium() {
        for (const char* phi : {"sign(x-0.5)", "x>0.5 ? 3 : -0.2", "2heaviside(x-target)-1", "20sign(x-0.5)+x"}) {
            for (const double horizon : {100.0, 1e6}) {
                const SweepPlan plan{
                    modelOf(dilemma, "G3", phi, 1, 0.5, horizon), {0.2, 1}, {{Setting::Q, {1, 1}, 1}}};
                const Measures run = simulate(plan.model, plan.start).measures;

                QVERIFY2(run.reached(), phi);
                VERIFY_NEAR(run.xEnd, 0.5, 1e-9);
                VERIFY_NEAR(run.gEnd, 2, 1e-9);
                QCOMPARE(disagreement(runSweep(plan).cells[0], run, 10), "");
            }
        }
    }

    void aChatterIsFollowedExactlyWhileItCanBe() {
        const Model model = modelOf(dilemma, "G3", "sign(x-0.5)", 1, 0.5, 60);
        const Trajectory exact = simulate(model, {0.2, 1});
        QVERIFY(exact.measures.reached() && exact.message.find("chatters") == std::string::npos);

        // With few steps to spend it gives the mean, and the swing that it names covers the difference.
        const Trajectory mean = simulate(model, {0.2, 1}, {.steps = 40'000});
        VERIFY_CONTAINS(mean.message.c_str(), "swings by");
        const double swing = readNumber(split(split(mean.message, "swings by ").back(), " ").front());
        QVERIFY(swing < 2e-3 && std::abs(mean.measures.gEnd / exact.measures.gEnd - 1) < 1.5 * swing);
        VERIFY_NEAR(mean.measures.effort / exact.measures.effort, 1, 1e-6);
    }

    void settlesOnACusp() {
        for (const char* phi : {"sign(x-0.5)*abs(x-0.5)^0.7", "cbrt(x-0.5)", "5cbrt(x-0.5)"}) {
            const SweepPlan plan{
                modelOf(dilemma, "G3", phi, 1, 0.5, 100), {0.2, 1}, {{Setting::Horizon, {40, 100}, 3}}};
            for (const Measures& cell : runSweep(plan).cells)
                QVERIFY2(cell.reached(), phi);
        }
    }

    void saysWhenThereAreTooManyFeatures() {
        const Model model = modelOf(dilemma, "G3", "200*(0.5<floor(1e6*x)/1e6<0.51)");
        const Trajectory run = simulate(model, {0.1, 0.01}, {.tolerance = 1e-6});
        VERIFY_CONTAINS(run.message.c_str(), "too many jumps");
        QVERIFY(run.measures.gEnd > 10);

        QVERIFY(!isGuaranteed(modelOf(dilemma, "G3", "x-0.5-5*(floor(1e6*x)==800001)", 1, 0.5)));
    }

    void anUnstableJumpIsNotReached() {
        QVERIFY(!simulate(modelOf(dilemma, "G4", "sign(x-0.5)", 1, 0.5, 5), {0.5, 2.001}).measures.reached());
    }

    void aJumpOrKinkHasNoJacobian() {
        const auto inside = [](const char* matrix, const char* phi) {
            return nlohmann::json::parse(
                reportAnalysis({.model = modelOf(dilemma, matrix, phi, 1, 0.5)}, Format::Json))["equilibria"][1];
        };

        for (const char* phi :
             {"sign(x-0.5)", "x<0.5 ? -1 : 2", "max(x-0.5, 3(x-0.5))", "cbrt(x-0.5)", "sqrt((x-0.5)^2)+2(x-0.5)"}) {
            const nlohmann::json point = inside("G3", phi);
            QVERIFY2(point["x"] == 0.5 && point["type"] == "stable" && point["eigenvalues"].is_null() &&
                         point["jacobian"].is_null(),
                     phi);
        }
        QVERIFY(inside("G4", "sign(x-0.5)")["type"] == "unstable");
        QVERIFY(inside("G3", "sign(0.5-x)")["type"] == "saddle");

        QVERIFY(inside("G3", "sign(x-0.5)|x-0.5|^1.1")["jacobian"][1][0] == 0);

        // Steep is not the same as broken.
        VERIFY_NEAR(inside("G3", "tanh(1e8(x-0.5))")["jacobian"][1][0].get<double>() / 2e8, 1, 1e-4);
        VERIFY_NEAR(inside("G3", "(x-0.5)(1+|x-0.5|)")["jacobian"][1][0].get<double>(), 2, 1e-6);
    }

    void aSaddleOnAJumpHasItsManifolds() {
        const Model model = modelOf(dilemma, "G3", "sign(0.5-x)", 1, 0.5);
        QCOMPARE(manifoldsOf(model, {analyze(model).equilibria[1]}).size(), 4U);
    }

    void rootFindingSeesNarrowFeatures() {
        const auto shapeFor = [](const char* phi) { return shapeOf(GainRate(modelOf(dilemma, "G3", phi))); };

        QCOMPARE(shapeFor("2exp(-((x-0.51234)/1e-8)^2)-1").roots.size(), 2U);
        QCOMPARE(shapeFor("2(0.51234<x<0.512341)-1").roots.size(), 2U);
        QVERIFY(shapeFor("sqrt((x-0.51234)^2-1e-14)").undefinedAt);
        QVERIFY(!shapeFor("exp(-((x-0.51234)/1e-12)^2)").undefinedAt);
    }

    void theLyapunovFunctionCountsANarrowPulse() {
        const auto valueFor = [](const char* phi) {
            const Model model = modelOf(dilemma, "G3", phi, 1, 0.5);
            const auto function = Lyapunov::of(model);
            return function ? (*function)(Point::of(0.9, 2)) : 0;
        };
        VERIFY_NEAR(valueFor("x-0.5+1e6(0.7<x<0.700001)") - valueFor("x-0.5"), 1 / (0.7 * 0.3 * 0.7), 1e-4);
    }
};

ENLIST_SUITE(FeatureTest)
#include "FeatureTest.moc"
