#include "core/analysis/Analysis.h"
#include "core/dynamics/LoopStability.h"
#include "core/dynamics/Solution.h"
#include "core/engines/Simulation.h"
#include "core/io/ScenarioWriter.h"
#include "core/tuning/Tuner.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

#include <nlohmann/json.hpp>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

Model setPoint(double horizon) {
    return modelOf(dilemma, "G3", "proportional", 1.5, 0.5, horizon);
}

Measures measured(const Model& model, const Start& start) {
    return simulate(model, start, Budget().withoutPath()).measures;
}

} // namespace

class LimitsTest : public QObject {
    Q_OBJECT

    nlohmann::json m_reference = referenceData("controllers");

private slots:
    void matchesReference_data() {
        QTest::addColumn<std::size_t>("index");
        QVERIFY(m_reference.size() > 40);
        for (std::size_t i = 0; i < m_reference.size(); ++i)
            QTest::addRow("%zu %s", i, m_reference[i]["name"].get<std::string>().c_str()) << i;
    }

    void matchesReference() {
        QFETCH(std::size_t, index);
        const nlohmann::json& item = m_reference[index];
        const Scenario scenario = scenarioFrom(item["scenario"].dump());
        QVERIFY(scenarioFrom(writeScenario(scenario)) == scenario);
        VERIFY_CONTAINS(writeScenario(scenario).c_str(), R"("format": 2)");

        for (const Measures& run :
             {measured(scenario.model, scenario.starts[0]), swept(scenario.model, scenario.starts[0])}) {
            QCOMPARE(disagreement(run, measuresFrom(item["expected"]), 10), "");
            QCOMPARE(run[Measure::Updates].value_or(-1), item["expected"].value("updates", -1.0));
            if (item.contains("outcomes"))
                VERIFY_CONTAINS(item["outcomes"].dump().c_str(), outcomeNames[run.outcome].data());
        }
    }

    void cyclesMatchReference() {
        for (const nlohmann::json& item : referenceData("cycles")) {
            const Scenario scenario = scenarioFrom(item["scenario"].dump());
            const Trajectory run = simulate(scenario.model, scenario.starts[0]);
            const Cycle cycle = run.cycle.value_or(Cycle());
            QCOMPARE(run.measures.outcome, Outcome::Unsettled);
            VERIFY_NEAR(cycle.period, item["expected"]["period"].get<double>(), 1e-4);
            VERIFY_NEAR(cycle.shares.low, item["expected"]["x_low"].get<double>(), 1e-4);
            VERIFY_NEAR(cycle.shares.high, item["expected"]["x_high"].get<double>(), 1e-4);
        }
    }

    void aSlowSpiralIsNoCycle() {
        for (const double delay : {0.0, 1.45})
            QVERIFY(!simulate(limited(setPoint(10), {.delay = delay}), {0.2, 1}).cycle);
        QVERIFY(!simulate(under(modelOf(dilemma, "G4", "proportional", 0.5, 0.5), "logit", 0.51), {0.2, 1}).cycle);
    }

    void aCycleInsideTheBandIsReached() {
        Model model = limited(setPoint(100), {.trigger = 0.1});
        QVERIFY(measured(model, {0.2, 1}).isPeriodic);
        model.band = 0.1;
        QCOMPARE(measured(model, {0.2, 1}).outcome, Outcome::Reached);
    }

    void vanishingLimitsApproachTheIdealRun() {
        Dice dice(51);
        for (int i = 0; i < 25; ++i) {
            Model model = idealOf(dice.limitedModel());
            model.horizon = dice.uniform(2, 5);
            const Start start = dice.start();
            const Measures ideal = measured(model, start);

            for (const auto limit : {&ControlLimits::delay, &ControlLimits::period, &ControlLimits::trigger}) {
                const auto errorAt = [&](double size) {
                    ControlLimits limits;
                    limits.*limit = size;
                    const Measures run = measured(limited(model, limits), start);
                    return std::abs(run.xEnd - ideal.xEnd) + std::abs(run.effort / ideal.effort - 1);
                };
                QVERIFY2(errorAt(1e-3) < 0.01 && errorAt(1e-3) <= errorAt(0.1) / 10 + 1e-7,
                         caseOf(model, start).c_str());
            }
        }
    }

    void aDelayFarShorterThanAStepIsExactAndQuick() {
        // The effort is smooth in the delay, so its slope is the same at all small ones.
        const double ideal = measured(setPoint(20), {0.2, 1}).effort;
        const auto slopeAt = [&](double delay) {
            return (simulate(limited(setPoint(20), {.delay = delay}), {0.2, 1}, {.steps = 2000}).measures.effort -
                    ideal) /
                   delay;
        };

        VERIFY_NEAR(slopeAt(1e-4), 2 * slopeAt(1e-3) - slopeAt(1.9e-3), 1e-3);
        VERIFY_NEAR(slopeAt(1e-12) * 1e-12, 0, 1e-7);
    }

    void runsOnEitherSideOfAMarginBehaveAsItSays() {
        Dice dice(52);
        int checked = 0;
        for (int i = 0; i < 40; ++i) {
            const Game game{dice.uniform(0.5, 2), dice.uniform(0.5, 2), 0, 0};
            const Model model =
                under(modelOf(game, "G3", "proportional", dice.logUniform(0.5, 4), dice.uniform(0.2, 0.8)),
                      dice.pick({"replicator", "fermi", "logit"}), dice.uniform(0.3, 1));
            const Analysis analysis = analyze(model);
            const auto point = std::ranges::find(analysis.equilibria, model.target, &Equilibrium::x);
            if (!analysis.margins)
                continue;

            ++checked;
            for (const double factor : {0.9, 1.1}) {
                for (const ControlLimits limits :
                     {ControlLimits{.delay = factor * analysis.margins->delay.value_or(0)},
                      {.period = factor * analysis.margins->period.value_or(0)}}) {
                    Model real = limited(model, limits);
                    real.horizon = 400 * (limits.delay + limits.period);
                    real.band = 1e-3;
                    const Start start{point->x + 2e-3, point->g};
                    QVERIFY2(measured(real, start).reached() == (factor < 1), caseOf(real, start).c_str());
                }
            }
        }
        QVERIFY2(checked >= 30, qPrintable(QString::number(checked)));
    }

    void marginsScaleWithTimeUntilTheyOverflow() {
        const double margin = LinearLoop{-0.5, 0.375}.periodMargin();
        for (const double speed : {1e-150, 1e150}) {
            const LinearLoop loop{-0.5 * speed, 0.375 * speed * speed};
            VERIFY_NEAR(loop.periodMargin() * speed, margin, 1e-9);
        }

        const LinearLoop sluggish{-1, 1e-320};
        QVERIFY(std::isinf(sluggish.periodMargin()));
        QVERIFY(!(LinearLoop{-1e-300, 1e300}.isStableUnder(0.5, 0.5)));
    }

    void aDelayAndAPeriodTogetherAreJudgedAsTheyRun() {
        Dice dice(53);
        std::map<bool, int> checked;
        for (int i = 0; i < 60; ++i) {
            const ControlLimits limits{.delay = dice.uniform(0, 2), .period = dice.uniform(0.05, 4.5)};
            const auto isStable = [&limits](double factor) {
                return LinearLoop{-0.5, 0.375 * factor}.isStableUnder(limits.delay, limits.period);
            };
            if (isStable(0.9) != isStable(1.1))
                continue;

            const Model model = limited(setPoint(2000), limits);
            ++checked[isStable(1)];
            QVERIFY2(analyze(model).equilibria[1].attracts() == isStable(1), describe(model).c_str());
            QVERIFY2((std::abs(measured(model, {0.501, 2}).xEnd - 0.5) < 1e-5) == isStable(1),
                     describe(model).c_str());
        }
        QVERIFY(checked[true] >= 10 && checked[false] >= 10);
    }

    void everyCombinationRunsAlikeInSweepsAndMirrors() {
        Dice dice(54);
        for (int i = 0; i < 300; ++i) {
            const Model model = dice.limitedModel();
            const Start start = dice.start();
            const Measures run = measured(model, start);
            Measures image = measured(mirrorOf(model), {1 - start.x, start.g});
            image.xEnd = 1 - image.xEnd;

            QVERIFY2(run.outcome != Outcome::Failed, caseOf(model, start).c_str());
            for (const Measures& other : {image, swept(model, start)})
                QVERIFY2(disagreement(other, run, 10).isEmpty() && other.outcome == run.outcome &&
                             other.updates == run.updates,
                         caseOf(model, start).c_str());
        }
    }

    void anOutcomeOutlastsItsHorizon() {
        Dice dice(55);
        for (int i = 0; i < 300; ++i) {
            Model model = dice.limitedModel();
            const Start start = dice.start();
            const Outcome early = measured(model, start).outcome;
            model.horizon *= dice.logUniform(1.2, 30);
            QVERIFY2(early == Outcome::Unsettled || measured(model, start).outcome == early,
                     caseOf(model, start).c_str());
        }
    }

    void aStaircaseThatRepeatsIsJudgedAtOnce() {
        for (const auto& [trigger, outcome] : {std::pair{0.01, Outcome::Reached}, {0.1, Outcome::Unsettled}}) {
            const Model model = limited(setPoint(60), {.trigger = trigger});
            Solution run(model, Point::of(0.2, 1), screenTolerance, {});
            while (run.advance(model.horizon)) {
            }

            const long updates = run.loop().controller().updates();
            QCOMPARE(judgeRun(run, model.aim(), LoopKind::Other), outcome);
            QVERIFY(run.loop().controller().updates() < updates + 100);
        }
    }

    void aGainThatKeepsClimbingItsStairsHasNotSettled() {
        // x creeps up to the pivot, and the gain grows in proportion to the time.
        Model model = modelOf({4.876, -0.1435, 2.7887, 1.3653}, "G2+G3", "pivoted", 1.1566, 0.4126, 40);
        model.controller.pivot = 0.049;
        model = limited(under(model, "replicator", 0.1, 0.0589), {.period = 0.0547, .trigger = 0.0653});
        QCOMPARE(measured(model, {0.627, 0.1105}).outcome, Outcome::Unsettled);
    }

    void aLateJumpOfPhiIsMetExactly() {
        // x rises through ½ at t = ln 4 whatever the gain, and the gain grows from one delay later.
        for (const double delay : {1e-5, 0.7}) {
            const Model model = limited(modelOf(dilemma, "0,0,0,0", "3(x>0.5)", 1, 0, 4), {.delay = delay});
            VERIFY_NEAR(std::log(measured(model, {0.2, 1}).gEnd), 3 * (4 - std::log(4) - delay), 1e-8);
        }
    }

    void aStiffRunWithADelayNeedsFewSteps() {
        const Model model = limited(under(setPoint(30), "logit", 1e-5), {.delay = 0.3});
        const Measures run = simulate(model, {0.2, 1}, {.steps = 20'000}).measures;
        QCOMPARE(disagreement(run, measured(under(model, "best-response"), {0.2, 1}), 1000), "");
    }

    void noReadingIsTakenAtTheHorizon() {
        for (const auto& [period, horizon, count] :
             {std::tuple{0.1, 30.0, 299.0}, {0.3, 0.9, 2.0}, {1.0, 50.0, 49.0}})
            QCOMPARE(measured(limited(setPoint(horizon), {.period = period}), {0.2, 1}).updates, count);
    }

    void noTriggerIsMetAtTheHorizon() {
        // ln g falls at a constant rate, so the last stair ends right on the horizon.
        for (const double trigger : {0.1, 0.05, 0.02, 0.01}) {
            for (const double horizon : {1.0, 3.0, 5.0, 7.0, 20.0}) {
                Model model = limited(modelOf(dilemma, "G3", "constant", 0, 0.3, horizon), {.trigger = trigger});
                model.controller.decay = 0.1;
                for (const Measures& run : {measured(model, {0.6, 0.1}), swept(model, {0.6, 0.1})})
                    QCOMPARE(run.updates, std::round(0.1 * horizon / trigger) - 1);
            }
        }
    }

    void aShockMovesARunThatWasAtRest() {
        Model model = setPoint(150);
        model.shocks = {{200, minority}, {10, {2, 4, 0, 2}}};
        const Measures run = measured(model, {0.5, 2});
        QVERIFY(run.reached() && run.settlingTime > 10);
        VERIFY_NEAR(run.gEnd, 4, 1e-6);
        VERIFY_NEAR(analyze(model).equilibria[1].g, 4, 1e-12);
    }

    void aCapMovesTheEquilibriumOntoIt() {
        const Analysis analysis = analyze(limited(setPoint(50), {.floor = 0.1, .cap = 1.5}));
        QCOMPARE(analysis.equilibria.size(), 3U);
        QVERIFY(analysis.equilibria[0].g == 0.1 && analysis.equilibria[0].type == EquilibriumType::Saddle);
        QVERIFY(analysis.equilibria[1].g == 1.5 && analysis.equilibria[1].attracts());
        VERIFY_NEAR(analysis.equilibria[1].x, 2.0 / 3, 1e-12);
        QVERIFY(!analysis.margins && analysis.verdict.conditions.at(0).mend);
    }

    void theHistoryDoesNotGrowWithTheHorizon() {
        ode::History history;
        history.restart(0, 1);
        for (int step = 0; step < 100'000; ++step)
            history.add({step * 0.1, 0.1, Quartic::fromEnds(step, step + 1, 1, 1, 0)});
        QVERIFY(history.size() <= 12);
        VERIFY_NEAR(history.at(9999.25), 99'992.5, 1e-6);
    }

    void settingsPastTheLimitsAreRefused() {
        const auto errorWith = [](const std::string& controller, const std::string& more = "") {
            return errorOf([&] {
                scenarioFrom(concat(
                    R"({"game": {"a": 1, "b": 0, "c": 0, "d": 1}, "controller": {"matrix": "G3", "phi": "power", )",
                    controller, "}", more, "}"));
            });
        };

        VERIFY_CONTAINS(errorWith(R"("floor": 2, "cap": 2)"), "must be below the cap");
        VERIFY_CONTAINS(errorWith(R"("period": 1e-5)"), "more than a million readings");
        VERIFY_CONTAINS(errorWith(R"("trigger": 1e-5)"), "0, or from 1e-4 to 100");
        VERIFY_CONTAINS(errorWith(R"("delay": -1)"), "from 0 to 1e6");
        VERIFY_CONTAINS(errorWith(R"("cap": "none")", R"(, "shocks": [{"t": 1, "game": {"a": 1}}])"), "b");
        QCOMPARE(errorWith(R"("period": 5e-5, "cap": "none")"), "");
        VERIFY_CONTAINS(errorOf([] {
                            SweepPlan{setPoint(50), {}, {{Setting::Trigger, {0, 1e-3}}}}.requireNoConflict();
                        }),
                        "trigger");
    }

    void tunesFigure4WithADelay() {
        const SweepPlan plan{limited(preset("fig4").model, {.delay = 0.5}), {0.7, 0.1}, preset("fig4").sweep.axes};
        const Tuning::Best best =
            tune(plan, {Measure::Effort, {{Measure::PeakGain, 4}}}).best.value_or(Tuning::Best{{0, 0}});
        VERIFY_NEAR(best.measures.effort, 41.975, 1e-3);
        VERIFY_NEAR(best.values[0], 0.7825, 1e-4);
    }

    void aShockOnTheHorizonCounts() {
        Model model = setPoint(40);
        model.shocks = {{40, {1, 9, 0, 2}}};
        QCOMPARE(measured(model, {0.2, 1}).outcome, Outcome::Unsettled);
    }

    void aStaircaseReturnsToTheCapThatItLeft() {
        // The gain falls from its cap until the shock, and then rises for good. Its last stair ends on the cap.
        Dice dice(57);
        for (int i = 0; i < 100; ++i) {
            const double trigger = dice.logUniform(0.005, 0.2);
            Model model = limited(setPoint(40), {.trigger = trigger, .cap = dice.uniform(3, 6)});
            model.shocks = {{dice.uniform(3, 6), {10, 12, 0, 2}}};

            const Measures run = measured(model, {0.4, 10});
            QVERIFY2(run.updates >= 2, caseOf(model, {0.4, 10}).c_str());
            VERIFY_NEAR(run.gEnd, model.controller.limits.cap, 1e-12);
        }
    }

    void aCapRightAtTheBalancingGainEndsTheSwings() {
        QCOMPARE(measured(limited(setPoint(500), {.delay = 2, .cap = 2}), {0.2, 1}).outcome, Outcome::Reached);
    }
};

ENLIST_SUITE(LimitsTest)
#include "LimitsTest.moc"
