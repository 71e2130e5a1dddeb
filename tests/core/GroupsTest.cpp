#include "core/analysis/Analysis.h"
#include "core/dynamics/GroupField.h"
#include "core/engines/Simulation.h"
#include "core/io/ScenarioReader.h"
#include "core/io/ScenarioWriter.h"
#include "core/model/Relabelling.h"
#include "core/theorems/Theorems.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

#include <nlohmann/json.hpp>
#include <numbers>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

Model inGroups(Model model, std::vector<Group> groups) {
    model.population.groups = std::move(groups);
    return model;
}

Model anyModel(Dice& dice, int round) {
    if (round % 3 == 0)
        return dice.model();
    return round % 3 == 1 ? dice.revisingModel() : dice.limitedModel();
}

Trajectory runOf(const Model& model, const Start& start) {
    return simulate(model, start, Budget::ofTrial(commandTolerance));
}

QString refusalOfPopulation(const std::string& population) {
    return errorOf([&] {
        scenarioFrom(
            R"({"game": {"a": 1, "b": 0, "c": 0, "d": 1}, "controller": {"matrix": "G3", "phi": "power"}, "population": )" +
            population + "}");
    });
}

} // namespace

class GroupsTest : public QObject {
    Q_OBJECT

private slots:
    void matchesReference_data() {
        QTest::addColumn<QByteArray>("text");
        const nlohmann::json reference = referenceData("groups");
        QCOMPARE(reference.size(), 28U);
        for (std::size_t i = 0; i < reference.size(); ++i)
            QTest::addRow("%zu %s", i, reference[i]["name"].get<std::string>().c_str())
                << QByteArray::fromStdString(reference[i].dump());
    }

    void matchesReference() {
        QFETCH(QByteArray, text);
        const nlohmann::json item = nlohmann::json::parse(text.toStdString());
        const Scenario scenario = scenarioFrom(item["scenario"].dump());
        const Trajectory run = runOf(scenario.model, scenario.starts[0]);

        for (const Measures& measures : {run.measures, swept(scenario.model, scenario.starts[0])}) {
            QCOMPARE(disagreement(measures, measuresFrom(item["expected"]), 10), "");
            if (item.contains("outcomes"))
                VERIFY_CONTAINS(item["outcomes"].dump().c_str(), outcomeNames[measures.outcome].data());
        }

        const auto ends = item["expected"].value("groups_end", std::vector<double>());
        QCOMPARE(run.groupsEnd.size(), ends.size());
        for (std::size_t i = 0; i < ends.size(); ++i)
            VERIFY_NEAR(run.groupsEnd[i].value_or(-1), ends[i], 1e-5 * ends[i] + 1e-9 * run.measures.xEnd);
    }

    void identicalGroupsAreThePlainLoop() {
        Dice dice(1);
        for (int i = 0; i < 150; ++i) {
            Model model = anyModel(dice, i);
            dice.diversify(model, 2 + dice.below(3));
            for (Group& group : model.population.groups)
                group = {.share = group.share};
            if (i % 2 == 0)
                model.population.committed1 = model.population.committed2 = 0;

            const Start start = dice.start();
            const Measures run = runOf(model, start).measures;
            const Measures plain = runOf(inGroups(model, {}), start).measures;
            QVERIFY2(disagreement(run, plain, 10).isEmpty() && run.outcome == plain.outcome,
                     caseOf(model, start).c_str());
        }
    }

    void identicalGroupsReturnFromBesideAnEdge() {
        for (const double p : {0.1, 0.01, 0.002}) {
            const Model plain = modelOf(coordination, "G3", "threshold", p, 0, 30 / p);
            double farthest = 0;
            const Measures run = simulate(inGroups(plain, {{.share = 0.3}, {.share = 0.7}}), {0.9, 0.01}, {}, {},
                                          [&](const Step& step) { farthest = std::max(farthest, step.to[U]); })
                                     .measures;
            QVERIFY2(farthest > 4 / p && run.reached(), concat(farthest).c_str());
            QCOMPARE(disagreement(run, runOf(plain, {0.9, 0.01}).measures), "");
        }
    }

    /// Near x = 0 nobody switches to action 1, so each group falls by itself, at its own Δᵢ(0).
    void nearAnEdgeEachGroupKeepsItsDigits() {
        Model model =
            inGroups(modelOf({0, 0, 8, 8}, "none", "constant", 1, 0, 300), {{}, {.game = Game{0, 0, 3, 3}}});
        model.shocks = {{100, {0, 0, 0.25, 0.25}}};
        const double first = std::log(1e-12) - 8 * 100 - 0.25 * 200;
        double last = 0;
        simulate(model, {1e-12, 0}, {}, {}, [&last](const Step& step) { last = step.to[U]; });
        VERIFY_NEAR(last, first - std::numbers::ln2, 1e-6);
    }

    void neitherTheOrderOfTheGroupsNorThatOfTheActionsMatters() {
        Dice dice(2);
        for (int i = 0; i < 90; ++i) {
            Model model = anyModel(dice, i);
            dice.diversify(model, 2 + dice.below(7));
            const Start start = dice.start();
            const Trajectory run = runOf(model, start);

            Model reversed = model;
            std::ranges::reverse(reversed.population.groups);
            const Trajectory other = runOf(reversed, start);
            QVERIFY2(disagreement(other.measures, run.measures, 10).isEmpty() &&
                         other.measures.outcome == run.measures.outcome,
                     caseOf(model, start).c_str());
            VERIFY_NEAR(other.groupsEnd.front().value_or(-1), run.groupsEnd.back().value_or(2), 1e-5);

            Scenario swapped{.model = model, .starts = {start}};
            swapActions(swapped);
            VERIFY_NEAR(runOf(swapped.model, swapped.starts[0]).groupsEnd.front().value_or(-1),
                        1 - run.groupsEnd.front().value_or(-1), 1e-5);
        }
    }

    void theSlopesAreThoseOfTheRates() {
        Dice dice(3);
        for (int i = 0; i < 200; ++i) {
            Model model = dice.revisingModel();
            model.population.eta = 0.4;
            dice.diversify(model, 3);
            const VectorField field(model);
            const GroupValues state{dice.uniform(-4, 4), dice.uniform(-4, 4),
                                    dice.pick({dice.uniform(-4, 4), -310.0})};
            const GroupSlopes slopes = slopesOfGroups(field, state, 1, field.lever.below);
            const auto rateAt = [&](std::size_t moved, double shift) {
                GroupValues shifted = state;
                shifted[moved] += shift;
                return motionOfGroups(field, shifted, moved == 3 ? std::exp(shift) : 1, field.lever.below).rates[0];
            };

            const std::array expected{slopes.byOwn[0] + slopes.byLogOdds[0] * slopes.weights[0],
                                      slopes.byLogOdds[0] * slopes.weights[1],
                                      slopes.byLogOdds[0] * slopes.weights[2], slopes.byLogGain[0]};
            for (std::size_t moved = 0; moved < expected.size(); ++moved)
                VERIFY_NEAR((rateAt(moved, 1e-6) - rateAt(moved, -1e-6)) / 2e-6, expected[moved], 1e-5);
        }
    }

    void aGroupThatWasSortedOutReturnsWhenTheGameChanges() {
        Model model = preset("sorted-groups").model;
        model.horizon = 900;
        model.population.groups[1].game = model.game;
        model.game = model.population.groups[2].game.value_or(Game());
        model.population.groups[2].game.reset();
        model.shocks = {{700, {3, 5, 0, 2}}};

        const Trajectory run = simulate(model, {0.2, 1});
        QVERIFY(run.groupPaths[2].at(699).u < -150 && run.measures.reached());
        VERIFY_NEAR(run.groupsEnd[2].value_or(0), 1, 1e-6);
        VERIFY_NEAR(run.groupsEnd[0].value_or(0), 2.0 / 3, 1e-6);
    }

    void outcomesAreJudgedUnderEveryLimit() {
        Model hawks =
            inGroups(modelOf(minority, "G3", "threshold", 1, 0), {{}, {.game = Game{0, 1, 2, 0}, .reach = 0.5}});
        hawks = under(hawks, "logit", 0.1);
        hawks.controller.delta = 0.9;
        const Model paid = preset("partial-reach").model;
        Model unpaid = paid;
        unpaid.population.groups[1].share = 2;

        for (const ControlLimits& limits : {ControlLimits(), {.delay = 0.3}, {.period = 0.3}, {.trigger = 0.1}}) {
            QVERIFY(runOf(limited(paid, limits), {0.7, 0.1}).measures.reached());
            QVERIFY(runOf(limited(unpaid, limits), {0.7, 0.1}).measures.outcome == Outcome::Runaway);
            QVERIFY(runOf(limited(hawks, limits), {0.7, 0.1}).measures.outcome == Outcome::Elsewhere);
        }

        Model sorted = limited(preset("sorted-groups").model, {.delay = 0.1});
        QVERIFY(runOf(sorted, {0.2, 1}).measures.reached());
        sorted.controller.limits.delay = 3;
        QVERIFY(simulate(sorted, {0.2, 1}).cycle.has_value());
    }

    void extensionDHoldsInRandomGamesThatMeetIt() {
        Dice dice(4);
        int guaranteed = 0;
        for (int i = 0; i < 400; ++i) {
            Model model = modelOf(coordination, "G3", "threshold", dice.logUniform(0.1, 10), 0, 1e6);
            model.controller.q = dice.logUniform(0.3, 3);
            model.controller.delta = dice.uniform(0.05, 0.5);
            model.population.groups.resize(2 + dice.below(3));
            bool isMet = true;
            for (Group& group : model.population.groups) {
                const Game game{dice.uniform(-1, 3), dice.uniform(-3, 0.3), 0, 0};
                group = {"", dice.uniform(0.1, 1), game, dice.below(10) == 0 ? 0 : dice.uniform(0.05, 1)};
                isMet = isMet && group.reach > 0 && game.b < 0 && game.advantage()(model.controller.delta) < 0;
            }
            if (i % 2 == 0)
                model = mirrorOf(model);

            const Start start = dice.start();
            QVERIFY2(isGuaranteed(model) == isMet, caseOf(model, start).c_str());
            if (!isMet)
                continue;

            const Measures run = runOf(model, start).measures;
            QVERIFY2(run.reached() && run.gEnd < 1e-6, caseOf(model, start).c_str());
            ++guaranteed;
        }
        QVERIFY2(guaranteed > 60, concat(guaranteed).c_str());
    }

    void extensionDNamesWhatFailsAndStepsAsideElsewhere() {
        Model model = inGroups(modelOf(coordination, "G3", "threshold"), {{}, {"cautious", 1, Game{2, 0, 0, 1}}});
        const Condition failing = analyze(model).verdict.conditions.back();
        VERIFY_CONTAINS(failing.text.c_str(), "cautious");
        model.controller = failing.mend.value_or(Mend()).controller;
        QCOMPARE(headlineOf(model), "Guaranteed by Extension D (ours)");
        QVERIFY(analyze(model, {{Setting::A, {1, 2}}}).decidingVerdict().guarantee == Guarantee::Guaranteed);
        QVERIFY(analyze(model, {{Setting::A, {1, 4}}}).decidingVerdict().guarantee == Guarantee::NotGuaranteed);

        Model allied = model;
        allied.population.committed2 = 0.1;
        Model conforming = model;
        conforming.controller.matrix = readMatrix("G4");
        for (const Model& other : {allied, conforming, under(model, "smith"), under(model, "replicator", 0.1, 0.01),
                                   limited(model, {.cap = 50})})
            QCOMPARE(headlineOf(other), "Not guaranteed");
    }

    void badPopulationsAreRefusedWithTheirCause() {
        VERIFY_CONTAINS(refusalOfPopulation(R"({"groups": [{"share": 1}, {"share": 0}]})"),
                        "groups[1].share: a group's share must be positive, not 0");
        VERIFY_CONTAINS(refusalOfPopulation(R"({"groups": [{"share": 1}, {"share": 1, "reach": 2}]})"),
                        "from 0 to 1");
        VERIFY_CONTAINS(refusalOfPopulation(R"({"groups": [{"share": 1}]})"), "only one group");
        VERIFY_CONTAINS(refusalOfPopulation(R"({"committed1": 0.7, "committed2": 0.3})"),
                        "must sum to less than 1");
        VERIFY_CONTAINS(
            refusalOfPopulation(R"({"protocol": "best-response", "groups": [{"share": 1}, {"share": 1}]})"),
            "groups need agents");
        VERIFY_CONTAINS(refusalOfPopulation(concat(
                            R"({"groups": [)", joined(std::vector<std::string>(9, R"({"share": 1})"), ","), "]}")),
                        "there are 9 groups; the limit is 8");
    }

    void opensAFileOfFormat3Whole() {
        const std::string text = sourceFile("tests/data/format-3.json");
        std::vector<std::string> warnings;
        const Scenario scenario = readScenario(text, warnings);
        QVERIFY(warnings.empty());

        const Population& population = scenario.model.population;
        QVERIFY(population.committed1 == 0.05 && population.committed2 == 0.125);
        QVERIFY(
            (population.groups == std::vector<Group>{{"cautious", 2, Game{2, 0, 0, 1}}, {"remote", 3, {}, 0.5}}));

        // What is written back is the file, so no key was passed over.
        QCOMPARE(nlohmann::json::diff(nlohmann::json::parse(text), nlohmann::json::parse(writeScenario(scenario)))
                     .dump(),
                 "[]");
    }

    void anyUseOfThemNeedsFormat3() {
        const auto formatOf = [](const Scenario& scenario) {
            return nlohmann::json::parse(writeScenario(scenario))["format"].get<int>();
        };
        Scenario scenario = preset("delay");
        scenario.view.showsIdeal = false;
        QCOMPARE(formatOf(scenario), 2);
        QCOMPARE(formatOf({.model = scenario.model, .bifurcation = SweepAxis{Setting::Committed1}}), 3);
        QCOMPARE(formatOf({.pins = {{"", inGroups(scenario.model, {{}, {}}), {}}}}), 3);
        scenario.model.population.committed2 = 0.1;
        QCOMPARE(formatOf(scenario), 3);
    }
};

ENLIST_SUITE(GroupsTest)
#include "GroupsTest.moc"
