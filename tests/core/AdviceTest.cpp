#include "core/analysis/Analysis.h"
#include "core/engines/Simulation.h"
#include "core/io/SweepReport.h"
#include "core/stochastic/Ensemble.h"
#include "core/support/NumberReader.h"
#include "core/theorems/Design.h"
#include "core/theorems/Theorems.h"
#include "core/tuning/Tuner.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

#include <QRegularExpression>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

/// The highest gain from these starts. None unless all get to the target, however long that takes.
std::optional<double> peakFrom(Model model, const std::vector<Start>& starts) {
    model.horizon = 1e6;
    double peak = 0;
    for (const Start& start : starts) {
        const Measures run =
            simulate(model, start, {.steps = 20'000, .pathNodes = 0, .tolerance = 1e-7, .stepsToCycle = 0})
                .measures;
        if (!run.reached())
            return std::nullopt;
        peak = std::max(peak, run.peakGain);
    }
    return peak;
}

/// Over a grid of p that has nothing to do with the design's own search.
double leastGuaranteedPeak(Model model, const std::vector<Start>& starts) {
    double least = gainCeiling;
    for (int step = 0; step < 36; ++step) {
        model.controller.p = 1e-3 * std::pow(1.47, step);
        if (isGuaranteed(model))
            least = std::min(least, peakFrom(model, starts).value_or(least));
    }
    return least;
}

/// The values of the axes, as a user reads them off the message.
std::vector<double> printedValues(const Tuning& tuning, const SweepPlan& plan) {
    const QString finding = QString::fromStdString(tuning.finding);
    std::vector<double> values;
    for (const SweepAxis& axis : plan.axes) {
        const QString symbol = QRegularExpression::escape(rowOf(axis.setting).symbol.data());
        const QRegularExpression pattern(" " + symbol + " = ([0-9.e-]*[0-9])");
        values.push_back(readNumber(pattern.match(finding).captured(1).toStdString()));
    }
    return values;
}

SweepPlan planOver(const char* name, std::vector<SweepAxis> axes) {
    const Scenario scenario = preset(name);
    return {scenario.model, scenario.starts.front(), std::move(axes)};
}

} // namespace

class AdviceTest : public QObject {
    Q_OBJECT

private slots:
    void theDilemmaGetsADesignThatCanBePaid() {
        const Design design = designController({.model = modelOf({3, 0, 5, 1}, "none", "constant", 1, 1)});
        const Scenario designed = design.scenario.value_or(Scenario());
        QVERIFY2(peakFrom(designed.model, designed.starts).value_or(gainCeiling) < 3 * 144,
                 design.explanation.c_str());
        VERIFY_CONTAINS(design.explanation.c_str(), "the gain peaks at");
        VERIFY_CONTAINS(design.explanation.c_str(), "Settling twice as fast takes p =");
    }

    void aDesignPeaksWithinThreeTimesTheLeast() {
        Dice dice(81);
        std::map<Problem, int> checked;
        for (int i = 0; i < 70; ++i) {
            Scenario scenario{.model = dice.model()};
            if (i % 2 == 0)
                scenario.starts = {dice.start()};

            const Scenario designed = designController(scenario).scenario.value_or(Scenario());
            QVERIFY2(isGuaranteed(designed.model), describe(scenario.model).c_str());
            if (designed.model.controller.isOff())
                continue;

            const double peak = peakFrom(designed.model, designed.starts).value_or(gainCeiling);
            QVERIFY2(peak <= 3 * leastGuaranteedPeak(designed.model, designed.starts),
                     caseOf(designed.model, designed.starts[0]).c_str());
            ++checked[problemOf(designed.model.game, designed.model.target)];
        }

        for (const Problem problem :
             {Problem::ConsensusReaching, Problem::ConsensusStabilization, Problem::SetPointRegulation})
            QVERIFY2(checked[problem] >= 5, problemNames[problem].data());
    }

    void oneMendGivesAGuaranteeThatCanBePaid() {
        Dice dice(82);
        int sized = 0;
        int nearLeast = 0;
        for (int i = 0; i < 150; ++i) {
            const Model model = dice.model();
            const std::vector<Start> starts{dice.start()};
            for (const Condition& condition : analyze(model).verdict.conditions) {
                Model mended = model;
                mended.controller = condition.mend.value_or(Mend{"", model.controller}).controller;
                QVERIFY2(!condition.mend || isGuaranteed(mended), describe(mended).c_str());
                if (!condition.mend || mended.controller.p == model.controller.p || mended.controller.isOff())
                    continue;

                VERIFY_CONTAINS(condition.mend->text.c_str(), settingNumber(mended.controller.p).c_str());
                const double ratio = peakFrom(mended, starts).value_or(0) / leastGuaranteedPeak(mended, starts);
                QVERIFY2(ratio <= 8, caseOf(mended, starts[0]).c_str());
                nearLeast += ratio > 0 && ratio <= 3 ? 1 : 0;
                ++sized;
            }
        }
        QVERIFY2(sized >= 40 && nearLeast >= 0.8 * sized,
                 qPrintable(QString("%1 of %2").arg(nearLeast).arg(sized)));
    }

    void aMendPrintsAllTheDigitsOfItsPivot() {
        const Model model = modelOf({2, 0, 0, 1}, "G3", "proportional", 1, 0.33334);
        const Mend mend = analyze(model).verdict.conditions.back().mend.value_or(Mend());
        QCOMPARE(readNumber(mend.text.substr(mend.text.rfind(' '))), mend.controller.pivot);
    }

    void theBestSettingKeepsItsPromiseAsPrinted() {
        Dice dice(83);
        int checked = 0;
        for (int i = 0; i < 32; ++i) {
            SweepPlan plan =
                planOver(dice.pick({"hawk-dove", "fig6b", "stag-hunt", "fig4", "fig5b", "any-set-point"}),
                         {{Setting::P, {dice.logUniform(0.02, 0.5), dice.uniform(4, 30)}}});
            plan.start = dice.start();
            if (i % 8 == 0)
                plan.axes.push_back({Setting::G0, {0.05, 3}});

            Goal goal{dice.pick({Measure::Effort, Measure::SettlingTime, Measure::PeakGain})};
            if (goal.objective != Measure::PeakGain && i % 3 == 0)
                goal.constraints[Measure::PeakGain] = dice.uniform(3, 12);

            const Tuning tuning = tune(plan, goal);
            if (!tuning.best)
                continue;

            ++checked;
            const std::vector<double> values = printedValues(tuning, plan);
            QCOMPARE(values, tuning.best->values);
            QCOMPARE(readNumber(split(split(reportTuning(plan, tuning, Format::Table), "\n")[1], " ")[0]),
                     values[0]);
            QCOMPARE(readNumber(settingNumber(values[0])), values[0]);

            for (const double tolerance : {Budget().tolerance, screenTolerance}) {
                const SweepPlan typed = plan.at(values);
                const Measures run = simulate(typed.model, typed.start, {.tolerance = tolerance}).measures;
                QVERIFY2(run.reached() &&
                             run[goal.objective] <= 1.0001 * tuning.best->measures[goal.objective].value_or(0),
                         tuning.message().c_str());
                for (const auto& [measure, limit] : goal.constraints)
                    QVERIFY2(run[measure] <= limit, tuning.message().c_str());
            }
        }
        QVERIFY2(checked >= 24, qPrintable(QString::number(checked)));
    }

    void theTunerSaysWhereThereIsNoMargin() {
        const SweepPlan plan = planOver("hawk-dove", {{Setting::P, {0.05, 5}}});
        VERIFY_CONTAINS(tune(plan, {Measure::Effort}).warning.c_str(), "only just settles");
        VERIFY_CONTAINS(tune(plan, {Measure::SettlingTime}).warning.c_str(), "lies on a cliff");
        QCOMPARE(tune(planOver("fig4", {{Setting::P, {0.5, 10}}}), {Measure::Effort}).warning, "");
    }

    void tuningDoesNotLoseADesignInOtherUnits() {
        Scenario scenario{.model = modelOf({-0.003, 0.016, 0, 0}, "none", "constant"), .starts = {{0.7, 0.04}}};
        scenario = designController(scenario).scenario.value();
        const SweepAxis rate = axesInForce(scenario).at(0);
        QVERIFY(rate.range.low < scenario.model.controller.p && scenario.model.controller.p < 0.5 &&
                rate.logarithmic);
        QVERIFY(!tune(SweepPlan::of(scenario, {rate}), {Measure::Effort}).isPresentBetter);

        const Tuning narrow = tune(SweepPlan::of(scenario, {suggestedAxis(Setting::P)}), {Measure::Effort});
        QVERIFY(narrow.best && narrow.isPresentBetter);
        VERIFY_CONTAINS(narrow.warning.c_str(), "lies outside these ranges, and does better");
    }

    void theNearestMissCanBeTypedInAsTheLimit() {
        const SweepPlan plan = planOver("fig4", {{Setting::P, {0.5, 10}}});
        const std::string finding = tune(plan, {Measure::Effort, {{Measure::PeakGain, 1}}}).finding;
        const double nearest = readNumber(split(split(finding, "peak gain ")[1], " ")[0]);
        QVERIFY2(tune(plan, {Measure::Effort, {{Measure::PeakGain, nearest}}}).best, finding.c_str());
    }

    void aSettingWithoutEffectIsNotSearched() {
        SweepPlan plan = planOver("fig6b", {{Setting::P, {1, 5}}});
        plan.model.controller.phi = "x-0.5";
        const Tuning tuning = tune(plan, {});

        QVERIFY2(tuning.best && tuning.best->values[0] == 2 && tuning.best->onEdge.empty(),
                 tuning.message().c_str());
        QCOMPARE(plan.caveats(2),
                 (std::vector<std::string>{"p has no effect here: it needs a controller whose φ has p in it",
                                           "only the first of the 2 starts is used, (0.2, 1)"}));
        for (const SettingRow& row : settingTable)
            QVERIFY2(row.isInUse({.controller = {{MatrixKind::None}}}) || !row.need.text.empty(), row.key.data());
    }

    void runsThatFailDoNotDecideTheCost() {
        SweepPlan plan = planOver("fig3a", {{Setting::P, {5, 7}, 2}});
        plan.model.population.size = 30;
        const Sweep sweep = runSweep(plan);

        for (std::size_t cell = 0; cell < 2; ++cell) {
            const Measures& mean = sweep.cells[cell];
            const auto runs = runEnsemble(RandomRuns(plan.at(plan.valuesOf(cell)).model), plan.start, 200);
            const double expected = summaryOf(valuesOf(runs, Statistic::Effort, Among::RunsThatReach)).mean;
            QVERIFY(mean.failureRate > 0 && mean.effort > 1e20 && expected < 1e4);
            VERIFY_NEAR(mean.cost(Measure::Effort).value_or(0) / expected, 1, 1e-12);
        }

        plan.model.runs = 40;
        const Goal goal{Measure::Effort, {{Measure::PeakGain, 1e4}}};
        VERIFY_CONTAINS(tune(plan, goal).finding.c_str(), "The least effort if reached is");
        VERIFY_CONTAINS(tune(plan, goal).warning.c_str(), "set a limit on the failure rate");
    }
};

ENLIST_SUITE(AdviceTest)
#include "AdviceTest.moc"
