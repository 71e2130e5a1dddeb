#include "core/fit/Adoption.h"
#include "core/fit/FitWords.h"
#include "core/io/Library.h"
#include "core/io/ScenarioWriter.h"
#include "core/io/measurements/MeasurementReader.h"
#include "core/model/Relabelling.h"
#include "tests/support/Suite.h"
#include "tests/support/Surveys.h"

using namespace gainplane;
using namespace gainplane::testing;

namespace {

Fit fitOf(const Measurements& data) {
    return fitGame(SharedMeasurements(data), {.threads = 1});
}

bool covers(const Estimate& estimate, double truth) {
    return estimate.low.value_or(truth) <= truth && truth <= estimate.high.value_or(truth);
}

/// The greatest difference of two estimates, as a part of the second's width, once the first is scaled.
double distanceOf(const Estimate& first, double scale, const Estimate& second) {
    const auto ends = std::array{scale * first.low.value_or(0), scale * first.high.value_or(0)};
    return std::max({std::abs(scale * first.value - second.value),
                     std::abs(std::ranges::min(ends) - second.low.value_or(1)),
                     std::abs(std::ranges::max(ends) - second.high.value_or(1))}) /
           (second.high.value_or(1) - second.low.value_or(0));
}

Measurements tippingTowns(unsigned seed) {
    Dice dice(seed);
    return Survey{{-0.4, 0.6}, {0.3, 0.5, 0.45}, 12, 1, 200}.taken(dice);
}

} // namespace

class FitTest : public QObject {
    Q_OBJECT

private slots:
    void exactSharesGiveTheirGame() {
        Dice dice(70);
        for (int i = 0; i < 20; ++i) {
            const Game game = dice.game();
            const Fit fit = fitOf(
                Survey{game.advantage(), {dice.uniform(0.02, 0.3), dice.uniform(0.7, 0.98)}, 10, 0.4}.taken(dice));
            VERIFY_NEAR(fit.aMinusC.value, game.a - game.c, 1e-4);
            VERIFY_NEAR(fit.bMinusD.value, game.b - game.d, 1e-4);
            QVERIFY(fit.classes() == std::vector{game.gameClass()} && !fit.hasStreaks);
        }
    }

    void aSeriesMayLingerAtItsTippingPoint() {
        Dice dice(71);
        const Fit fit = fitOf(Survey{{-1, 1}, {0.5 + 1e-9}, 50, 1}.taken(dice));
        VERIFY_NEAR(fit.aMinusC.value, 1, 1e-4);
        VERIFY_NEAR(fit.bMinusD.value, -1, 1e-4);
    }

    void aConstantAdvantageHasTheIntervalOfALogisticRegression() {
        // With two times the slope is a difference of log-odds, whose variance is the sum of 1/count over the four
        // cells.
        const Fit fit = fitOf({.areCounts = true,
                               .series = {{"", "", {{0, 1e5, 5e5}, {0, 1e5, 5e5}, {2, 3e5, 5e5}, {2, 3e5, 5e5}}}}});
        const double halfWidth = 1.959964 * std::sqrt(1 / 2e5 + 1 / 8e5 + 1 / 6e5 + 1 / 4e5) / 2;
        VERIFY_NEAR(fit.constant.value, std::log(1.5 / 0.25) / 2, 1e-7);
        VERIFY_NEAR(fit.constant.high.value_or(0) - fit.constant.value, halfWidth, 2e-3 * halfWidth);

        // Two times cannot tell a − c from b − d.
        QVERIFY(fit.aMinusC.mayBeNegative() && fit.aMinusC.mayBePositive());
    }

    void theIntervalsCoverTheTruthNineteenTimesInTwenty() {
        constexpr int trials = 150;
        const std::array surveys{Survey{{-0.4, 0.6}, {0.3, 0.5}, 12, 1, 150},
                                 Survey{{0.5, 0.3}, {0.03}, 20, 1, 150},
                                 Survey{{0.6, -0.4}, {0.05, 0.95}, 12, 1, 150}};
        Dice dice(5);
        double covered = 0;
        double inBand = 0;
        int streaks = 0;

        for (std::size_t i = 0; i < trials; ++i) {
            Survey survey = surveys[i % surveys.size()];
            const Fit fit = fitOf(survey.taken(dice));
            covered += (covers(fit.aMinusC, survey.advantage.atOne) ? 0.5 : 0) +
                       (covers(fit.bMinusD, survey.advantage.atZero) ? 0.5 : 0);
            inBand += fit.series[0].curve.front().band.contains(survey.starts[0]) ? 1 : 0;
            streaks += fit.hasStreaks ? 1 : 0;
        }
        // Chance alone moves these rates by about 0.015.
        VERIFY_NEAR(covered / trials, 0.955, 0.035);
        VERIFY_NEAR(inBand / trials, 0.955, 0.04);
        QVERIFY2(streaks <= 5, "a right curve should seldom be said to miss");
    }

    void theOrderOfTheRowsChangesNothing() {
        std::vector<std::string> lines = split(csvOf(tippingTowns(73)), "\n");
        const SharedMeasurements sorted = readMeasurements(joined(lines, "\n"), "", {}).data;
        std::shuffle(lines.begin() + 1, lines.end(), std::mt19937(1));
        QVERIFY(sorted && readMeasurements(joined(lines, "\n"), "", {}).data == sorted);
        QCOMPARE(fitGame(sorted, {.threads = 3}).aMinusC.low, fitOf(*sorted).aMinusC.low);
    }

    void theUnitOfTimeOnlyScalesTheRates() {
        const Fit inDays = fitOf(tippingTowns(74));
        for (const double scale : {86'400.0, 1 / 365.25}) {
            Measurements data = *inDays.data;
            for (Series& series : data.series)
                for (Observation& point : series.points)
                    point.time *= scale;

            const Fit fit = fitOf(data);
            for (const auto estimate : {&Fit::aMinusC, &Fit::bMinusD, &Fit::constant})
                VERIFY_NEAR(distanceOf(fit.*estimate, scale, inDays.*estimate), 0, 1e-4);
            VERIFY_NEAR(fit.dispersion, inDays.dispersion, 1e-5);
        }
    }

    void swappingTheActionsMirrorsTheFit() {
        Scenario scenario{.data = SharedMeasurements(tippingTowns(75))};
        const Fit fit = fitOf(*scenario.data);
        swapActions(scenario);
        VERIFY_NEAR(distanceOf(fitOf(*scenario.data).bMinusD, -1, fit.aMinusC), 0, 1e-3);
    }

    void aShareThatStaysRareLeavesTheClassOpen() {
        Dice dice(76);
        const Fit fit = fitOf(Survey{{0.3, 0.3}, {0.002}, 12, 1, 1000}.taken(dice));
        QVERIFY((fit.classes() == std::vector{GameClass::DominantStrategy, GameClass::AntiCoordination}));
        VERIFY_CONTAINS(FitWords::of(fit).classes.c_str(), "leave the class open");
        VERIFY_CONTAINS(FitWords::of(fit).advice.c_str(), "measure where action 1 is common");
    }

    void aJumpHasNoFastestRate() {
        Measurements data{.areCounts = true, .series = {{}}};
        for (int time = 0; time < 10; ++time)
            data.series[0].points.push_back({1.0 * time, time < 5 ? 0.0 : 50.0, 50});

        const Fit fit = fitOf(data);
        QVERIFY(fit.constant.low > 1.0 && !fit.constant.high && !fit.aMinusC.high && !fit.bMinusD.high);
        VERIFY_CONTAINS(describe(fit.constant).c_str(), "or more");

        Scenario scenario = preset("fig4");
        VERIFY_CONTAINS(errorOf([&] { adoptFit(scenario, fit); }), "the data set no lower limit to a − c");
        QVERIFY(scenario == preset("fig4"));
    }

    void aWaveIsSaidToBeMissed() {
        Measurements data{.series = {{}}};
        for (int time = 0; time < 30; ++time)
            data.series[0].points.push_back({1.0 * time, 0.1 + 0.6 * std::exp(-std::pow((time - 15) / 6.0, 2))});

        const FitWords words = FitWords::of(fitOf(data));
        VERIFY_CONTAINS(words.quality.c_str(), "The curve misses the data");
        QVERIFY(words.classes.find("The data show") == npos);
    }

    void aSeriesOnAnEdgeTellsNothing() {
        Measurements data = tippingTowns(77);
        const Fit before = fitOf(data);
        data.series.push_back({"none", "", {{0, 0, 200}, {1, 0, 200}}});
        VERIFY_NEAR(fitOf(data).aMinusC.value, before.aMinusC.value, 1e-4);
    }

    void adoptingKeepsCAndDAndCoversTheIntervals() {
        const Fit fit = fitOf(tippingTowns(78));
        Scenario scenario = preset("unknown-game");
        scenario.model.game.c = 3;
        QVERIFY(!hasAdopted(scenario, fit));
        adoptFit(scenario, fit);

        const auto& [a, b, c, d] = scenario.model.game;
        QVERIFY(c == 3 && d == 1 && hasAdopted(scenario, fit));
        QVERIFY(scenario.ranges.contains(Setting::X0) && !scenario.ranges.contains(Setting::D));
        VERIFY_NEAR(a - c, fit.aMinusC.value, 1e-3);
        VERIFY_NEAR(b - d, fit.bMinusD.value, 1e-3);
        for (const auto& [range, base, estimate] : {std::tuple{scenario.ranges[Setting::A], c, fit.aMinusC},
                                                    {scenario.ranges[Setting::B], d, fit.bMinusD}}) {
            VERIFY_NEAR(base + estimate.low.value_or(0) - range.low, 5e-4, 5.1e-4);
            VERIFY_NEAR(range.high - base - estimate.high.value_or(0), 5e-4, 5.1e-4);
        }

        VERIFY_CONTAINS(writeScenario(scenario).c_str(), R"("format": 3)");
        QVERIFY(scenarioFrom(writeScenario(scenario)) == scenario);
    }

    void brokenDataInAScenarioAreRefused() {
        const auto faultOf = [](const char* series) {
            return errorOf([&] {
                scenarioFrom(concat(
                    R"({"game": {"a": 1, "b": 0, "c": 0, "d": 1}, "controller": {"matrix": "none", "phi": "constant"}, "data": {"series": [)",
                    series, "]}}"));
            });
        };
        QCOMPARE(faultOf(R"({"t": [3, 1, 2, 4], "share": [0.3, 0.1, "0.2", 0.4]})"), "");
        VERIFY_CONTAINS(faultOf(R"({"t": [1, 2, 3, 4], "share": [0.1, 0.2, 3, 0.4]})"),
                        "at point 3, the share 3 lies outside 0 to 1");
        VERIFY_CONTAINS(faultOf(R"({"t": [1, 2, 3, 4], "count": [1, 2, 3, 4], "total": [9, 9]})"),
                        "expected a list of 4 numbers");
        VERIFY_CONTAINS(faultOf(R"({"t": [1, 2], "share": [0.1, 0.2]})"), "too few points");
    }

    void theLessonSaysWhatItsDataShow() {
        const std::vector<LessonStep>& steps = builtInLessons().at(10).steps;
        QCOMPARE(fitGame(steps[0].scenario.data).classes().size(), 2U);

        const Fit fit = fitGame(steps[1].scenario.data);
        VERIFY_CONTAINS(FitWords::of(fit).classes.c_str(), "a coordination game, which tips at about 39 %");
        QVERIFY(!fit.hasStreaks && hasAdopted(steps[2].scenario, fit) && fit.data == preset("from-data").data);
        QVERIFY(covers(fit.aMinusC, 0.24) && covers(fit.bMinusD, -0.16));
    }

    void aFitReportsProgressAndCanBeCancelled() {
        const SharedMeasurements data(tippingTowns(79));
        std::atomic<double> done = 0;
        const Work work{[&done] { return done > 0.3; }, [&done](double fraction) { done = fraction; }, 1};
        QVERIFY_THROWS_EXCEPTION(Cancelled, fitGame(data, work));
        QVERIFY(done < 0.6);
    }
};

ENLIST_SUITE(FitTest)
#include "FitTest.moc"
