#include "core/analysis/Analysis.h"
#include "core/engines/Simulation.h"
#include "core/theorems/Design.h"
#include "core/theorems/Theorems.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

using namespace gainplane;
using namespace gainplane::testing;

class VerdictTest : public QObject {
    Q_OBJECT

private slots:
    void judgesFormulas() {
        QCOMPARE(headlineOf(modelOf(dilemma, "G3", "p(x-target)", 2, 0.3)), "Guaranteed by Theorem 4");
        QCOMPARE(headlineOf(modelOf(dilemma, "G3", "(x-0.3)^3", 2, 0.3)), "Guaranteed by Extension A (ours)");
        QCOMPARE(headlineOf(modelOf(dilemma, "G3", "(x-0.3)(x-0.7)^2", 2, 0.3)),
                 "Not guaranteed by Extension A (ours)");
        QCOMPARE(headlineOf(modelOf(dilemma, "G3", "x-0.3000001", 2, 0.3)), "Not guaranteed by Extension A (ours)");
        for (const char* formula : {"3sqrt(x)", "4(1-cos(x))", "2x^30", "2tanh(5x)", "exp(x)-1"})
            QCOMPARE(headlineOf(modelOf(dilemma, "G4", formula)), "Guaranteed by Theorem 3");
        for (const char* formula :
             {"2x+0.001", "9exp(-1/x)", "2/(1-ln(x))", "9x(x-0.5)^2", "2sign(x)", "9max(0,x-0.01)"})
            QCOMPARE(headlineOf(modelOf(dilemma, "G4", formula)), "Not guaranteed by Theorem 3");
        QVERIFY(analyze(modelOf(dilemma, "G4", "2x")).verdict.checkedNumerically);
    }

    void equalityIsNotEnough() {
        QCOMPARE(headlineOf(modelOf(dilemma, "G4", "power", 1)), "Not guaranteed by Theorem 3");
        QCOMPARE(headlineOf(modelOf(coordination, "G4", "threshold", 5.0 / 3)), "Not guaranteed by Theorem 1");
        QCOMPARE(headlineOf(modelOf({0.3, 0, 0, 0.2}, "G3", "threshold")), "Not guaranteed by Theorem 2");
    }

    void underflowDoesNotHideAThreshold() {
        Model model = modelOf(dilemma, "G4", "threshold", 4);
        model.controller.q = 100;
        model.controller.delta = 0.0005;
        QCOMPARE(headlineOf(model), "Not guaranteed by Theorem 3");
        QCOMPARE(headlineOf(mirrorOf(model)), "Not guaranteed by Theorem 3");
    }

    void knowsWhatCannotWork() {
        QCOMPARE(headlineOf(modelOf(coordination, "none", "constant")), "Impossible by reachability");
        QCOMPARE(headlineOf(modelOf(coordination, "G1", "threshold")), "Impossible by reachability");
        QCOMPARE(headlineOf(modelOf(dilemma, "G4", "proportional", 1, 0.5)), "Impossible by Extension B (ours)");
        QCOMPARE(headlineOf(modelOf(dilemma, "0,0,2,0", "power")), "Impossible by Proposition 3");
        VERIFY_CONTAINS(analyze(modelOf(dilemma, "G4", "threshold", 3)).verdict.remark.c_str(), "Lemma 2");
    }

    void saysWhatWouldMendACondition() {
        const Condition failed = analyze(modelOf(dilemma, "G4", "power", 0.4)).verdict.conditions.back();
        QCOMPARE(failed.text, "φ(1) = 0.4 must exceed a − c = 1");
        QCOMPARE(failed.mend.value_or(Mend()).text, "raise p to 8");
    }

    void mirroredModelsGetTheSameVerdict() {
        Dice dice(5);
        for (int i = 0; i < 3000; ++i) {
            const Model model = dice.model();
            QCOMPARE(headlineOf(mirrorOf(model)), headlineOf(model));
        }
    }

    void followingTheMendsEndsInAGuarantee() {
        Dice dice(6);
        for (int i = 0; i < 1000; ++i) {
            Model model = dice.model();
            for (int clicks = 0; clicks < 5; ++clicks) {
                const auto conditions = analyze(model).verdict.conditions;
                const auto mendable =
                    std::ranges::find_if(conditions, [](const Condition& item) { return item.mend.has_value(); });
                if (mendable != conditions.end())
                    model.controller = mendable->mend.value_or(Mend()).controller;
            }
            QVERIFY2(isGuaranteed(model), describe(model).c_str());
        }
    }

    void whatIsGuaranteedConverges() {
        Dice dice(7);
        for (int checked = 0; checked < 400;) {
            Model model = dice.model();
            const Verdict verdict = analyze(model).verdict;
            if (verdict.guarantee != Guarantee::Guaranteed)
                continue;
            ++checked;
            model.horizon = 1e6;
            const Trajectory run = simulate(model, dice.start());
            // Just above the least p, the peak of the gain is finite but can lie beyond 1e300.
            const bool overflows = verdict.leastP && model.controller.p < 1.05 * *verdict.leastP;
            const bool creeps =
                model.controller.phi == "cubic" && std::abs(run.measures.xEnd - model.target) < 0.03;
            QVERIFY2(run.measures.reached() || overflows || creeps, (describe(model) + ": " + run.message).c_str());
            if (run.measures.reached() && verdict.limitGain > 0 && model.controller.phi != "cubic")
                VERIFY_NEAR(run.measures.gEnd / verdict.limitGain.value_or(0), 1, 1e-4);
        }
    }

    void whatIsImpossibleIsNotReachedFromBothSides() {
        Dice dice(8);
        for (int checked = 0; checked < 1000;) {
            Model model = dice.model();
            model.horizon = 500;
            if (analyze(model).verdict.guarantee != Guarantee::Impossible)
                continue;
            ++checked;

            // The verdict speaks of the target itself. A run may still end in its band, on another equilibrium
            // there.
            const std::vector<Equilibrium> equilibria = analyze(model).equilibria;
            const auto reachesTargetItself = [&](double x) {
                const Measures run = simulate(model, {x, 0.01}).measures;
                const auto isItsEnd = [&](const Equilibrium& point) {
                    return point.x != model.target &&
                           std::abs(point.x - run.xEnd) < std::abs(model.target - run.xEnd);
                };
                return run.reached() && std::ranges::none_of(equilibria, isItsEnd);
            };
            QVERIFY2(!reachesTargetItself(0.02) || !reachesTargetItself(0.98), describe(model).c_str());
        }
    }

    void designsWhatIsGuaranteedAndSettles() {
        Dice dice(9);
        for (int i = 0; i < 200; ++i) {
            Scenario scenario{.model = dice.model(), .starts = {dice.start(), {0.5, 0}}};
            const double scale = dice.pick({1.0, 1.0, 1e-2, 1e3});
            Game& game = scenario.model.game;
            game = {scale * game.a, scale * game.b, scale * game.c, scale * game.d};
            // Every third target is x* itself, or lies next to it.
            if (const auto mixed = game.mixedEquilibrium(); mixed && i % 3 == 0)
                scenario.model.target = *mixed + dice.pick({0.0, 0.0, 1e-6, -0.004, 0.02});

            const Design design = designController(scenario);
            QVERIFY2(design.scenario, (describe(scenario.model) + ": " + design.explanation).c_str());
            const Scenario designed = design.scenario.value_or(Scenario());
            QVERIFY(isGuaranteed(designed.model));
            for (const Start& start : designed.starts)
                QVERIFY2(simulate(designed.model, start).measures.reached(), describe(designed.model).c_str());
        }
        VERIFY_CONTAINS(designController({.model = modelOf({1, 1, 1, 0}, "G3", "power")}).explanation.c_str(),
                        "degenerate");
    }
};

ENLIST_SUITE(VerdictTest)
#include "VerdictTest.moc"
