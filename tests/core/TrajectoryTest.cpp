#include "core/engines/Simulation.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

#include <nlohmann/json.hpp>

using namespace gainplane;
using namespace gainplane::testing;

class TrajectoryTest : public QObject {
    Q_OBJECT

    nlohmann::json m_reference = referenceData("trajectories");

private slots:
    void matchesReference_data() {
        QTest::addColumn<std::size_t>("index");
        QCOMPARE(m_reference.size(), 74U);
        for (std::size_t i = 0; i < m_reference.size(); ++i)
            QTest::addRow("%zu %s", i, m_reference[i]["name"].get<std::string>().c_str()) << i;
    }

    void matchesReference() {
        QFETCH(std::size_t, index);
        const nlohmann::json& item = m_reference[index];
        const Scenario scenario = scenarioFrom(item["scenario"].dump());
        const Measures measures = simulate(scenario.model, scenario.starts[0]).measures;
        QCOMPARE(disagreement(measures, measuresFrom(item["expected"])), "");
        if (item.contains("outcomes"))
            VERIFY_CONTAINS(item["outcomes"].dump().c_str(), outcomeNames[measures.outcome].data());
    }

    void followsTheLogisticCurve() {
        const Trajectory run = simulate(modelOf(dilemma, "none", "constant", 1, 1, 10), {0.1, 5});
        for (const double time : {0.3, 2.0, 7.7})
            VERIFY_NEAR(run.path.at(time).share().x, 1 / (1 + 9 * std::exp(-time)), 1e-6);
        VERIFY_NEAR(run.measures.settlingTime, std::log(9.0 * 99), 1e-8);
        QCOMPARE(run.measures.effort, 0.0);
    }

    void integratesAnExponentialGain() {
        const Measures run = simulate(modelOf({0, 0, 0, 0}, "0,0,0,0", "p", 0.5, 0, 20), {0.3, 2}).measures;
        QCOMPARE(run.xEnd, 0.3);
        VERIFY_NEAR(run.gEnd / (2 * std::exp(10)), 1, 1e-9);
        VERIFY_NEAR(run.effort / (4 * std::expm1(10)), 1, 1e-8);
    }

    void conservesTheInvariantOfClosedOrbits() {
        // With D = 1 and W = −1, the quantity g − ln g − (ln x + ln(1−x))/2 is constant.
        const auto invariant = [](double x, double g) { return g - std::log(g) - std::log(x * (1 - x)) / 2; };
        const Measures run = simulate(modelOf(dilemma, "0,0,1,1", "proportional", 1, 0.5, 500), {0.2, 1}).measures;
        VERIFY_NEAR(invariant(run.xEnd, run.gEnd), invariant(0.2, 1), 1e-7);
        QCOMPARE(run.outcome, Outcome::Unsettled);
    }

    void isSymmetricUnderTheMirror() {
        Dice dice(1);
        for (int i = 0; i < 200; ++i) {
            const Model model = dice.model();
            const Start start = dice.start();
            const Measures plain = simulate(model, start).measures;
            Measures mirrored = simulate(mirrorOf(model), {1 - start.x, start.g}).measures;
            mirrored.xEnd = 1 - mirrored.xEnd;
            QCOMPARE(disagreement(mirrored, plain), "");
            QCOMPARE(mirrored.outcome, plain.outcome);
        }
    }

    void ignoresAConstantAddedToAColumn() {
        Dice dice(2);
        for (int i = 0; i < 200; ++i) {
            const Model model = dice.model();
            const Start start = dice.start();
            const double first = dice.uniform(-50, 50);
            const double second = dice.uniform(-50, 50);
            Model shifted = model;
            shifted.game = {model.game.a + first, model.game.b + second, model.game.c + first,
                            model.game.d + second};
            QCOMPARE(disagreement(simulate(shifted, start).measures, simulate(model, start).measures), "");
        }
    }

    void agreesWithATighterTolerance() {
        Dice dice(3);
        for (int i = 0; i < 400; ++i) {
            const Model model = dice.model();
            const Start start = dice.start();
            const Measures exact = simulate(model, start, {.tolerance = 1e-13}).measures;
            QCOMPARE(disagreement(simulate(model, start).measures, exact), "");
        }
    }

    void formulaKeepsItsDigitsAtBothEdges() {
        Model family = modelOf(minority, "G4", "power", 0.5, 0, 200);
        family.controller.q = 0.005;
        const Measures expected = simulate(family, {0.5, 1}).measures;
        Model typed = family;
        typed.controller.phi = "p*x^q";
        QCOMPARE(disagreement(simulate(typed, {0.5, 1}).measures, expected), "");
        typed = mirrorOf(typed);
        typed.controller.phi = "p(1 - x)**q";
        VERIFY_NEAR(simulate(typed, {0.5, 1}).measures.gEnd / expected.gEnd, 1, 1e-6);
    }

    void returnsFromAGainNearTheCeiling() {
        const Trajectory run = simulate(modelOf(coordination, "G4", "threshold", 2, 0, 2000), {1 - 1e-16, 1e-8});
        QVERIFY(run.measures.peakGain > 1e130);
        QCOMPARE(run.measures.outcome, Outcome::Reached);
    }

    void stopsARunawayAtTheCeiling() {
        const Trajectory run = simulate(modelOf(dilemma, "G4", "power", 0.4, 0, 1e6), {0.99, 0.1});
        QCOMPARE(run.measures.outcome, Outcome::Runaway);
        QCOMPARE(run.measures.gEnd, 1e300);
        VERIFY_NEAR(run.endTime, std::log(1e301) / 0.4, 0.1);
    }

    void explainsStartsOnInvariantEdges() {
        const Model model = modelOf(coordination, "G3", "threshold", 1, 0, 10);
        const Trajectory onOne = simulate(model, {1, 2});
        QCOMPARE(onOne.measures.outcome, Outcome::Elsewhere);
        VERIFY_NEAR(onOne.measures.gEnd, 2 * std::exp(6), 1e-6);
        VERIFY_CONTAINS(onOne.message.c_str(), "invariant edge x = 1");
        QCOMPARE(simulate(model, {0, 2}).measures.outcome, Outcome::Reached);
        VERIFY_CONTAINS(simulate(model, {0.7, 0}).message.c_str(), "invariant edge g = 0");
    }

    void staysOnAnUnstableEquilibriumAndLeavesBesideIt() {
        const Model model = modelOf({2, 0, 0, 1}, "none", "constant", 1, 0, 200);
        QCOMPARE(simulate(model, {1.0 / 3, 0}).measures.xEnd, 1.0 / 3);
        const auto settling = [&](double offset) {
            return simulate(model, {1.0 / 3 - offset, 0}).measures.settlingTime;
        };
        VERIFY_NEAR(settling(1e-10) - settling(1e-6), std::log(1e4) * 1.5, 1e-3);
    }

    void swingingThroughTheBandIsNotReaching() {
        Model model = modelOf(dilemma, "G3", "proportional", 2, 0.5, 50);
        const Path path = simulate(model, {0.2, 1}).path;
        for (model.horizon = 0.01; path.at(model.horizon).share().x < 0.495;)
            model.horizon += 0.01;
        const Measures measures = simulate(model, {0.2, 1}).measures;
        QVERIFY(measures.endsInBand);
        QCOMPARE(measures.outcome, Outcome::Unsettled);
    }

    void tellsAnotherAttractorFromTheTarget() {
        QCOMPARE(simulate(modelOf(dilemma, "G3", "threshold", 1, 0, 200), {0.2, 1}).measures.outcome,
                 Outcome::Elsewhere);
        QCOMPARE(simulate(modelOf(minority, "G3", "proportional", 1, 0.75, 200), {0.2, 1}).measures.outcome,
                 Outcome::Elsewhere);
        QCOMPARE(simulate(modelOf(dilemma, "G3", "threshold", 1, 0.405, 200), {0.2, 1}).measures.outcome,
                 Outcome::Reached);
    }

    void anEdgeThatRepelsOnlySlowlyIsNoAttractor() {
        Model model = modelOf({2, 2, 1, 2}, "G4", "constant", 1, 1);
        model.controller.decay = 0.1;
        QCOMPARE(simulate(model, {0.5, 10}).measures.outcome, Outcome::Unsettled);
    }

    void runsBackwardAlongTheSameCurve() {
        const Model model = modelOf(dilemma, "G3", "proportional", 2, 0.5, 3);
        const Measures there = simulate(model, {0.2, 1}).measures;
        const Point back = simulate(model, {there.xEnd, there.gEnd, true}).past.nodes.back().point;
        VERIFY_NEAR(back.share().x, 0.2, 1e-6);
        VERIFY_NEAR(back.gain(), 1, 1e-6);
    }

    void reportsWhyItFailed() {
        const Trajectory undefined = simulate(modelOf(dilemma, "G3", "sqrt(0.6-x)-1"), {0.2, 0.1});
        QCOMPARE(undefined.measures.outcome, Outcome::Failed);
        VERIFY_CONTAINS(undefined.message.c_str(), "undefined near x = 0.6");
        const Trajectory spent = simulate(modelOf(dilemma, "G3", "proportional", 2, 0.5), {0.2, 1}, {.steps = 10});
        QCOMPARE(spent.measures.outcome, Outcome::Failed);
        VERIFY_CONTAINS(spent.message.c_str(), "10 steps");
    }

    void canBeCancelled() {
        const Model endless = modelOf(dilemma, "0,0,1,1", "proportional", 1, 0.5, 1e6);
        QVERIFY_THROWS_EXCEPTION(Cancelled, simulate(endless, {0.2, 1}, {}, {[] { return true; }}));
    }

    void givesFiniteAnswersAtTheLimits() {
        Dice dice(4);

        for (int i = 0; i < 300; ++i) {
            Model model = dice.model();
            const auto payoff = [&dice] { return dice.pick({0.0, 1.0, -1.0, 1e6, -1e6, 1e-6}); };
            model.game = {payoff(), payoff(), payoff(), payoff()};
            if (i % 5 == 0)
                model.controller.matrix = {MatrixKind::Weights, {payoff(), payoff(), payoff(), payoff()}};
            model.controller.p = dice.pick({0.0, 1.0, 1e6});
            model.controller.q = dice.pick({1e-6, 1.0, 100.0});
            model.horizon = dice.pick({1e-9, 1.0, 1e6});
            const Start start{dice.pick({0.0, 1e-300, 0.3, 1 - 1e-16, 1.0}), dice.pick({0.0, 1e-300, 1.0, 1e299}),
                              true};
            const Trajectory run = simulate(model, start, {.steps = 100'000});
            const Measures& got = run.measures;
            QVERIFY2(std::isfinite(got.xEnd + got.gEnd + got.effort + got.peakGain + got.settlingTime),
                     describe(model).c_str());
            QVERIFY2(got.outcome != Outcome::Failed, (describe(model) + ": " + run.message).c_str());
        }
    }
};

ENLIST_SUITE(TrajectoryTest)
#include "TrajectoryTest.moc"
