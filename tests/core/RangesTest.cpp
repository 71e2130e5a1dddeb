#include "core/analysis/Analysis.h"
#include "core/engines/Simulation.h"
#include "core/io/ScenarioWriter.h"
#include "core/model/Relabelling.h"
#include "core/ranges/WorstCase.h"
#include "core/theorems/Design.h"
#include "core/theorems/GameMap.h"
#include "core/theorems/RangeVerdict.h"
#include "core/theorems/Theorems.h"
#include "core/tuning/Sweep.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

using namespace gainplane;
using namespace gainplane::testing;

namespace {

/// Two or three of the payoffs, the start and p, each around its own value.
Ranges rangesAround(const Model& model, const Start& start, Dice& dice) {
    Ranges ranges;
    while (ranges.size() < 2 + dice.below(2)) {
        const Setting setting = dice.pick({Setting::A, Setting::B, Setting::D, Setting::X0, Setting::P});
        const double value = valueOf(setting, model, start);
        const double room = setting == Setting::X0 ? std::min(value, 1 - value) : std::abs(value);
        ranges[setting] = {value - dice.uniform(0, 0.6) * room, value + dice.uniform(0, 0.6) * room};
    }
    return ranges;
}

Ranges payoffRanges(const Game& game, Dice& dice) {
    const auto around = [&dice](double value) {
        const double width = dice.logUniform(0.2, 8);
        return Range{value - dice.uniform(0, width), value + dice.uniform(0, width)};
    };
    return {{Setting::A, around(game.a)}, {Setting::D, around(game.d)}};
}

bool isGuaranteedOnAGrid(Model model, const Ranges& ranges) {
    constexpr int steps = 12;
    for (int row = 0; row <= steps; ++row) {
        for (int column = 0; column <= steps; ++column) {
            model.game.a = ranges.at(Setting::A).at(1.0 * row / steps);
            model.game.d = ranges.at(Setting::D).at(1.0 * column / steps);
            if (!isGuaranteed(model))
                return false;
        }
    }
    return true;
}

/// By the number of edges that a ray from the point crosses.
bool isInRegions(const GamePoint& point, const GameRegions& regions) {
    bool isInside = false;
    for (const std::vector<GamePoint>& corners : regions) {
        for (std::size_t i = 0; i < corners.size(); ++i) {
            const GamePoint& from = corners[i];
            const GamePoint& to = corners[(i + 1) % corners.size()];
            if ((from.up > point.up) != (to.up > point.up) &&
                point.across < std::lerp(from.across, to.across, (point.up - from.up) / (to.up - from.up)))
                isInside = !isInside;
        }
    }
    return isInside;
}

double worstValue(const WorstCases& worst, Measure measure) {
    return worst.byMeasure.at(measure).measures[measure].value_or(std::numeric_limits<double>::infinity());
}

const std::vector threeCosts{Measure::Effort, Measure::PeakGain, Measure::SettlingTime};

} // namespace

class RangesTest : public QObject {
    Q_OBJECT

private slots:
    void theWorstOfFigure4IsAsInTheReference() {
        Scenario scenario = figure4WithRanges();
        scenario.model.controller.p = 10;
        scenario.model.controller.q = 0.3324;
        const WorstCases worst = findWorst(scenario.model, {scenario.ranges, scenario.starts}, threeCosts);
        QVERIFY(!worst.miss && !worst.isOfCorners);
        VERIFY_NEAR(worstValue(worst, Measure::Effort), 11.0008, 1e-4);
        VERIFY_NEAR(worstValue(worst, Measure::PeakGain), 7.9359, 1e-4);
        VERIFY_NEAR(worstValue(worst, Measure::SettlingTime), 8.5028, 1e-4);
    }

    void theWorstCanLieInsideTheBox() {
        Model model = preset("fig4").model;
        model.controller.p = 2;
        const Box box{{{Setting::X0, {0.45, 0.9}}, {Setting::G0, {0.001, 0.1}}}, {{0.7, 0.1}}};
        QVERIFY(worstOf(measureCases(model, box.corners(model), {})).settlingTime < 20);
        QVERIFY(worstValue(findWorst(model, box, threeCosts), Measure::SettlingTime) > 20.3);
    }

    void theWorstBeatsADenseSweepAndItsCaseBearsItOut() {
        Dice dice(1);
        for (int trial = 0; trial < 6; ++trial) {
            const Model model = guaranteedModel(dice);
            const Start start = dice.start();
            const Ranges ranges = rangesAround(model, start, dice);
            const WorstCases worst = findWorst(model, {ranges, {start}}, threeCosts);

            SweepPlan dense{model, start};
            for (const auto& [setting, range] : ranges)
                dense.axes.push_back({setting, range, ranges.size() == 2 ? 50 : 13});
            const Measures ofSweep = worstOf(runSweep(dense).cells);
            QVERIFY2(ofSweep.reached() || worst.miss, caseOf(model, start).c_str());

            for (const Measure measure : threeCosts) {
                const double value = worstValue(worst, measure);
                QVERIFY2(value >= ofSweep[measure].value_or(gainCeiling) * (1 - 1e-5),
                         caseOf(model, start).c_str());

                Model there = model;
                Start from;
                const WorstCases::Found& found = worst.byMeasure.at(measure);
                found.at.applyTo(there, from);
                QCOMPARE(disagreement(simulate(there, from).measures, found.measures), "");
            }
        }
    }

    void aRangeOfNoWidthChangesNothing() {
        Dice dice(2);
        for (int trial = 0; trial < 20; ++trial) {
            const Model model = dice.model();
            const Start start = dice.start();
            const Ranges ranges{{Setting::A, {model.game.a, model.game.a}}, {Setting::X0, {start.x, start.x}}};
            const WorstCases worst = findWorst(model, {ranges, {start}}, threeCosts);
            QCOMPARE(disagreement(worst.overall, simulate(model, start).measures), "");
            QCOMPARE(!findUnguaranteed(model, ranges), isGuaranteed(model));

            const SweepPlan exact{model, start, {{Setting::P, {0.5, 3}, 4}}};
            SweepPlan ranged = exact;
            ranged.ranges = ranges;
            QVERIFY(runSweep(ranged).cells == runSweep(exact).cells);
        }
    }

    void wideningARangeNeverImprovesTheWorst() {
        Dice dice(3);
        for (int trial = 0; trial < 5; ++trial) {
            const Model model = guaranteedModel(dice);
            const Start start = dice.start();
            const Box wide{rangesAround(model, start, dice), {start}};
            Box narrow = wide;
            Range& range = narrow.ranges.begin()->second;
            range = {range.at(dice.uniform(0, 0.4)), range.at(dice.uniform(0.6, 1))};

            const WorstCases ofWide = findWorst(model, wide, threeCosts);
            const WorstCases ofNarrow = findWorst(model, narrow, threeCosts);
            for (const Measure measure : threeCosts)
                QVERIFY2(worstValue(ofWide, measure) >= worstValue(ofNarrow, measure) * (1 - 1e-6),
                         caseOf(model, start).c_str());
        }
    }

    void theWorstDoesNotDependOnTheThreads() {
        const Scenario scenario = preset("unknown-game");
        const Box box{{{Setting::X0, {0.45, 0.9}}, {Setting::G0, {0.001, 0.1}}}, scenario.starts};
        const auto caseOn = [&](unsigned threads) {
            return findWorst(scenario.model, box, {Measure::SettlingTime}, {.threads = threads})
                .byMeasure.at(Measure::SettlingTime)
                .at;
        };
        QVERIFY(caseOn(1) == caseOn(3));
        QVERIFY_THROWS_EXCEPTION(Cancelled, findWorst(scenario.model, box, threeCosts, {[] { return true; }}));
    }

    void aRandomModelIsTriedAtTheCorners() {
        Model model = preset("fig3b").model;
        model.population.size = 50;
        model.runs = 8;
        const WorstCases worst = findWorst(model, {{{Setting::A, {0.8, 1.2}}}, {{0.7, 0.1}}}, {Measure::Effort});
        const double payoff = worst.byMeasure.at(Measure::Effort).at.values.at(Setting::A);
        QVERIFY(worst.isOfCorners && worst.overall.isMean && (payoff == 0.8 || payoff == 1 || payoff == 1.2));
    }

    void theVerdictOfFigure4IsAsInTheReference() {
        Scenario scenario = figure4WithRanges();
        QVERIFY(!analyze(scenario.model, scenario.ranges).overRanges.value().failsAt);

        scenario.ranges[Setting::A].high = 1.5;
        const Analysis analysis = analyze(scenario.model, scenario.ranges);
        const Game game = analysis.overRanges.value().failsAt.value().appliedTo(scenario.model).game;
        QVERIFY(game.a == 1.5 && game.d == 0.9 && analysis.verdict.guarantee == Guarantee::Guaranteed);
        QCOMPARE(analysis.decidingVerdict().guarantee, Guarantee::NotGuaranteed);

        Model mended = scenario.model;
        mended.controller = analysis.decidingVerdict().conditions.back().mend.value().controller;
        QVERIFY(isGuaranteedOnAGrid(mended, scenario.ranges));
    }

    void theVerdictOverRangesAgreesWithAGrid() {
        Dice dice(4);
        std::array<int, 2> seen{};
        for (int trial = 0; trial < 50; ++trial) {
            const Model model = guaranteedModel(dice);
            const Ranges ranges = payoffRanges(model.game, dice);
            const std::optional<Case> failing = findUnguaranteed(model, ranges);
            QVERIFY2(failing ? !isGuaranteed(failing->appliedTo(model)) : isGuaranteedOnAGrid(model, ranges),
                     caseOf(model, {}).c_str());
            ++seen[failing ? 1 : 0];
        }
        QVERIFY(seen[0] >= 5 && seen[1] >= 5);
    }

    void theMapOfGamesShadesTheGuaranteedOnes() {
        Dice dice(5);
        int shaded = 0;
        for (int trial = 0; trial < 8; ++trial) {
            Model model = guaranteedModel(dice);
            const GameRegions regions = guaranteedGames(model, 8);
            for (int sample = 0; sample < 40; ++sample) {
                model.game = {dice.uniform(-8, 8), 0, 0, dice.uniform(-8, 8)};
                QCOMPARE(isInRegions(GamePoint::of(model.game), regions), isGuaranteed(model));
                shaded += isGuaranteed(model) ? 1 : 0;
            }
        }
        QVERIFY(shaded >= 20);
    }

    void aDesignCoversTheRanges() {
        Scenario scenario = figure4WithRanges();
        scenario.ranges[Setting::A].high = 3;
        const Scenario designed = designController(scenario).scenario.value();
        QVERIFY(designed.ranges == scenario.ranges && isGuaranteedOnAGrid(designed.model, designed.ranges));
        QVERIFY(!findWorst(designed.model, {designed.ranges, designed.starts}, {Measure::SettlingTime}).miss);
    }

    void oneDesignServesGamesThatMayGetThereByThemselves() {
        const Scenario scenario{.model = modelOf({-0.003, 0.016, 0, 0}, "none", "constant", 1, 1),
                                .starts = {{0.5, 0}},
                                .ranges = {{Setting::A, {-0.016, 0.01}}}};
        const Scenario designed = designController(scenario).scenario.value();
        QVERIFY(!findUnguaranteed(designed.model, designed.ranges));
        QVERIFY(!findWorst(designed.model, {designed.ranges, designed.starts}, {Measure::SettlingTime}).miss);

        Model needless = designed.model;
        needless.game.a = 0.01;
        QCOMPARE(headlineOf(needless), "Guaranteed by Proposition 2");
        const double gain = simulate(needless, designed.starts[0]).measures.gEnd;
        needless.horizon *= 100;
        VERIFY_NEAR(simulate(needless, designed.starts[0]).measures.gEnd / gain, 1, 1e-3);

        // Where a = c, x may only creep to the target, and the gain grow for ever.
        needless.game.a = 0;
        QVERIFY(!isGuaranteed(needless));
    }

    void whatTheRangesLeaveOutIsSaid() {
        Scenario scenario = preset("fig3b");
        const Ranges toTheEdges{{Setting::X0, {0.8, 1}}, {Setting::G0, {0, 1}}};
        QCOMPARE(analyze(scenario.model, toTheEdges).overRanges.value().exception(),
                 ", except from x(0) = 1 or g(0) = 0");
        VERIFY_CONTAINS(caveatsOfRanges(toTheEdges, scenario.model, scenario.starts).at(0).c_str(),
                        "x(0) = 0.7 lies outside its range");

        scenario.model.shocks = {{5, dilemma}};
        VERIFY_CONTAINS(caveatsOfRanges({{Setting::A, {0, 2}}}, scenario.model, {}).at(0).c_str(), "first shock");
    }

    void aNewGameDropsTheRangesOfTheOld() {
        Scenario scenario = figure4WithRanges();
        scenario.model.game.a = 1.3;
        QVERIFY(!dropRangesOfOldGame(scenario) && scenario.ranges.size() == 3);
        scenario.model.game = dilemma;
        QVERIFY(dropRangesOfOldGame(scenario) && scenario.ranges.size() == 1);
    }

    void intervalsAreReadInSeveralSpellings() {
        for (const char* text : {"0.5:1.5", "0,5 to 1,5", "1/2..3/2", "0.5...1.5", "1 ± 0.5"})
            QVERIFY2(readInterval(text) == (Range{0.5, 1.5}), text);
        QVERIFY(!readInterval("0.5"));
    }

    void badRangesAreRefusedWithTheirCause() {
        const std::vector<std::pair<std::string, const char*>> cases{
            {R"("a": [2, 1])", "put the low end first"},
            {R"("a": [])", "ranges.a"},
            {R"("x0": [0.5, 1.5])", "from 0 to 1"},
            {R"("seed": [1, 5])", "cannot have a range"},
            {R"("noise": [0, 0.1])", "noise needs a period"},
            {R"("a": [0, 1], "b": [0, 1], "c": [0, 1], "d": [0, 1], "p": [1, 2], "q": [1, 2], "x0": [0, 1])",
             "the limit is 6"}};
        for (const auto& entry : cases) {
            const std::string text = R"({"format": 3, "game": {"a": 1, "b": 0, "c": 0, "d": 1},)"
                                     R"("controller": {"matrix": "G3", "phi": "threshold"}, "ranges": {)" +
                                     entry.first + "}}";
            VERIFY_CONTAINS(errorOf([&text] { scenarioFrom(text); }), entry.second);
        }
    }

    void onlyWhatNeedsItIsWrittenAsFormat3() {
        const Scenario plain = preset("fig4");
        Scenario allStarts = plain;
        allStarts.sweep.usesAllStarts = true;
        for (const Scenario& scenario : {figure4WithRanges(), allStarts, preset("cheapest-plan")}) {
            VERIFY_CONTAINS(writeScenario(scenario).c_str(), R"("format": 3)");
            QVERIFY(scenarioFrom(writeScenario(scenario)) == scenario);
        }
        VERIFY_CONTAINS(writeScenario(plain).c_str(), R"("format": 1)");
    }
};

ENLIST_SUITE(RangesTest)
#include "RangesTest.moc"
