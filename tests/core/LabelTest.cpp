#include "core/analysis/PlainVerdict.h"
#include "core/dynamics/LoopStability.h"
#include "core/engines/Failures.h"
#include "core/engines/Simulation.h"
#include "core/io/TrajectoryReport.h"
#include "core/model/Relabelling.h"
#include "core/support/NumberReader.h"
#include "core/tuning/Sweep.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

using namespace gainplane;
using namespace gainplane::testing;

namespace {

QString summaryOfModel(const Model& model, const Evidence& evidence = {}) {
    return QString::fromStdString(plainVerdict(model, analyze(model), {}, evidence));
}

Outcome outcomeFrom(const Model& model, const Start& start, double tolerance = Budget().tolerance) {
    return simulate(model, start, {.pathNodes = 0, .tolerance = tolerance, .stepsToCycle = 0}).measures.outcome;
}

} // namespace

class LabelTest : public QObject {
    Q_OBJECT

private slots:
    void aRunThatIsHeldNeedNotRepeat() {
        Model model = limited(preset("set-point").model, {.period = 0.1});
        model.band = 0.05;
        const Sweep sweep = runSweep({model, {0.2, 1}, {{Setting::Trigger, {0.01, 0.15}, 15}}});

        for (std::size_t cell = 0; cell < sweep.cells.size(); ++cell) {
            const Model one = sweep.plan.at(sweep.plan.valuesOf(cell)).model;
            QVERIFY2(sweep.cells[cell].reached() == (cell != 13), describe(one).c_str());
            QCOMPARE(outcomeFrom(one, {0.2, 1}), sweep.cells[cell].outcome);
        }
    }

    void aRunAtRestOnAKinkHasReached() {
        Model model = under(limited(modelOf({-1, 4, 0, 1}, "G3", "saturated", 2, 0.25), {.delay = 1}), "smith");
        model.band = 0.05;
        QCOMPARE(outcomeFrom(model, {0.2, 2}), Outcome::Reached);
        QCOMPARE(outcomeFrom(model, {0.2, 2}, screenTolerance), Outcome::Reached);
        QCOMPARE(swept(model, {0.2, 2}).outcome, Outcome::Reached);
    }

    void everyEngineGivesTheSameOutcome() {
        Dice dice(91);
        constexpr int count = 200;
        int reached = 0;
        for (int i = 0; i < count; ++i) {
            // Mostly set points that can be held, since those are where the judge has to look closely.
            Model model = dice.limitedModel();
            if (i % 3 != 0) {
                const ControlLimits limits = model.controller.limits;
                model.game = {dice.uniform(-1, 2), dice.uniform(3, 5), 0, 1};
                model.target = dice.uniform(0.2, 0.6);
                model.controller = {.phi = dice.pick({"proportional", "saturated"}),
                                    .p = dice.logUniform(0.3, 3),
                                    .limits = i % 3 == 1 ? limits : ControlLimits{.delay = limits.delay}};
                model.horizon = dice.uniform(30, 120);
                model.band = 0.05;
            }

            const Start start = dice.start();
            const Outcome outcome = outcomeFrom(model, start);
            const bool agree =
                swept(model, start).outcome == outcome && outcomeFrom(model, start, screenTolerance) == outcome;
            QVERIFY2(agree, caseOf(model, start).c_str());
            reached += outcome == Outcome::Reached ? 1 : 0;
        }
        QVERIFY2(reached > count / 4, qPrintable(QString::number(reached)));
    }

    void aHugeGainThatPinsXToThePivotHasNotSettled() {
        const Model model = preset("any-set-point").model;
        for (const double gain : {1e7, 1e10, 1e13, 1e15, 1e16, 1e40, 1e200}) {
            for (const Model& variant : {model, under(model, "fermi"), limited(model, {.delay = 0.1})}) {
                QVERIFY2(outcomeFrom(variant, {0.3, gain}) == Outcome::Unsettled,
                         caseOf(variant, {0.3, gain}).c_str());
                QCOMPARE(swept(variant, {0.3, gain}).outcome, Outcome::Unsettled);
            }
        }
    }

    void anEquilibriumOnABoundIsListedOnce() {
        Dice dice(92);
        for (int i = 0; i < 200; ++i) {
            Model model = modelOf({0, 3, 1, 1}, "G3", "proportional", 1.5, i == 0 ? 0.25 : dice.uniform(0.05, 0.6));
            const double gain = model.game.advantage()(model.target) / model.target;
            (i % 2 == 0 ? model.controller.limits.cap : model.controller.limits.floor) = gain;

            const auto isAtTarget = [&model](const Equilibrium& point) {
                return std::abs(point.x - model.target) < 1e-6;
            };
            QVERIFY2(std::ranges::count_if(analyze(model).equilibria, isAtTarget) == 1, describe(model).c_str());
        }
    }

    void thePeakIsAtTheFirstVisitAndNeverAboveTheCap() {
        for (const double cap : {1.5, 2.0, 3.0}) {
            Scenario scenario = preset("logit-cycle");
            scenario.starts.resize(1);
            scenario.model.controller.limits.cap = cap;
            std::string csv;
            const Trajectory run =
                writePathsCsv(scenario, std::nullopt, [&csv](std::string_view text) { csv += text; }, {}).front();

            std::vector<double> timesAtCap;
            const std::vector<std::string> rows = split(trimmed(csv), "\n");
            for (const std::string& row : std::span(rows).subspan(1)) {
                const double gain = readNumber(split(row, ",")[3]);
                QVERIFY2(gain <= cap, row.c_str());
                if (gain > cap * (1 - 1e-12))
                    timesAtCap.push_back(readNumber(split(row, ",")[1]));
            }

            QVERIFY(timesAtCap.size() > 2);
            VERIFY_NEAR(run.peakTime, timesAtCap.front(), 1e-9);
        }
    }

    void eachMarginIsGivenTheOtherSetting() {
        const Model model = modelOf(dilemma, "G3", "proportional", 1.5, 0.5);
        const Margins tooLate = analyze(limited(model, {.delay = 2, .period = 3})).margins.value_or(Margins());
        QVERIFY(!tooLate.period && tooLate.delay && tooLate.delay < 2.0);

        Dice dice(93);
        const LinearLoop loop{-0.5, 0.375};
        for (int i = 0; i < 100; ++i) {
            const ControlLimits limits{.delay = dice.uniform(0, 1.4), .period = dice.uniform(0.05, 3.6)};
            const Margins margins = analyze(limited(model, limits)).margins.value_or(Margins());
            for (const double factor : {0.5, 0.999, 1.001}) {
                QCOMPARE(loop.isStableUnder(factor * margins.delay.value_or(0), limits.period), factor < 1);
                QCOMPARE(loop.isStableUnder(limits.delay, factor * margins.period.value_or(0)), factor < 1);
            }
        }
        QCOMPARE(Margins::text(3.676), "3.67");
    }

    void theHeadlineSaysWhatIsKnown() {
        const Model model = modelOf(dilemma, "G3", "proportional", 1.5, 0.5);
        QCOMPARE(summaryOfModel(limited(model, {.delay = 1})),
                 "It holds near the target, 50 % choosing action 2, though no theorem covers it.");
        QCOMPARE(summaryOfModel(limited(model, {.delay = 1.7})),
                 "It oscillates instead of holding 50 % choosing action 2: the delay is past 1.47.");
        VERIFY_CONTAINS(summaryOfModel(limited(model, {.period = 4})), "the period is past 3.67.");
        VERIFY_CONTAINS(summaryOfModel(limited(model, {.delay = 1}), {.succeedsIfDeterministic = false}),
                        "not every run here gets there");
        VERIFY_CONTAINS(summaryOfModel(limited(model, {.trigger = 0.1})), "hover");
        VERIFY_CONTAINS(summaryOfModel(under(modelOf(coordination, "G3", "threshold"), "replicator", 0.1, 0.05)),
                        "cannot come to rest");

        const Model agents = preset("thirty-agents").model;
        QCOMPARE(
            summaryOfModel(agents, {FailureRate{200, 44}, true}),
            "It fails 22 times in 100 to end with everyone choosing action 2. Without chance it would succeed.");
        VERIFY_CONTAINS(
            summaryOfModel(agents, {FailureRate{200, 200}, false}),
            "100 times in 100 to end with everyone choosing action 2. It would fail without chance too.");
        VERIFY_CONTAINS(summaryOfModel(agents, {FailureRate{200, 0}, true}), "in all 200 runs");
    }

    void anEnsembleSaysWhyItFails() {
        Model model = preset("set-point").model;
        model.population.size = 30;
        const auto causesFrom = [&model](const Start& start) {
            return QString::fromStdString(explainFailures(model, start, runEnsemble(RandomRuns(model), start, 50)));
        };

        VERIFY_CONTAINS(causesFrom({0.01, 1}),
                        "Nobody starts on action 1, since a share of 0.01 of 30 agents rounds to none");
        VERIFY_CONTAINS(causesFrom({0.99, 1}), "Nobody starts on action 2");
        VERIFY_CONTAINS(simulate(model, {0.01, 1}).message.c_str(), "Nobody starts on action 1");

        model = preset("thirty-agents").model;
        QCOMPARE(causesFrom({0.7, 0.1}), "In every failed run action 2 dies out, and nobody is left to copy.");
    }

    void namesGoWithTheGameThatTheyBelongedTo() {
        Scenario scenario = preset("prisoners-dilemma");
        const Game old = scenario.model.game;
        QCOMPARE(replaceGame(scenario, {2 * old.a, 2 * old.b, 2 * old.c, 2 * old.d}, {}), NamesFate::Kept);
        QCOMPARE(replaceGame(scenario, {3, 0, 5, 1}, {}), NamesFate::Dropped);
        QCOMPARE(scenario.actionName(1), "action 2");
    }

    void swappingTheActionsMirrorsEveryRun() {
        Dice dice(94);
        const std::array formulas{"p*(x^q-delta^q)", "p(x-target)(1-x)", "\\frac{x}{2}-0.3|x-pivot|",
                                  "x>0.4?2x²:-sqrt(1-x)", "np.tanh(5(x-x̄))"};

        for (int i = 0; i < 150; ++i) {
            Scenario scenario{.actions = {"a", "b"}, .model = dice.limitedModel(), .starts = {dice.start()}};
            scenario.model.horizon = 4;
            if (i % 3 == 0)
                scenario.model.controller.phi = formulas[dice.below(formulas.size())];
            if (i % 4 == 0)
                scenario.model.controller.matrix =
                    dice.pick<Matrix>({{MatrixKind::Weights, {0.2, 0, 1, 0.5}}, {MatrixKind::Pivoting}});

            Scenario other = scenario;
            swapActions(other);
            const Measures run = simulate(scenario.model, scenario.starts[0]).measures;
            const Measures mirrored = simulate(other.model, other.starts[0]).measures;
            QVERIFY2(std::abs(run.xEnd + mirrored.xEnd - 1) < 1e-6 &&
                         std::abs(run.effort / mirrored.effort - 1) < 1e-5,
                     caseOf(scenario.model, scenario.starts[0]).c_str());
            QCOMPARE(other.actions[0], "b");
        }

        Scenario twice = preset("protocols");
        swapActions(twice);
        swapActions(twice);
        QVERIFY(twice == preset("protocols"));
    }
};

ENLIST_SUITE(LabelTest)
#include "LabelTest.moc"
