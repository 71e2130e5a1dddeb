#include "core/engines/Simulation.h"

#include "tests/support/Models.h"
#include "tests/support/Suite.h"

#include <nlohmann/json.hpp>

using namespace gainplane;
using namespace gainplane::testing;

class ProtocolTest : public QObject {
    Q_OBJECT

    nlohmann::json m_reference = referenceData("protocols");

private slots:
    void matchesReference_data() {
        QTest::addColumn<std::size_t>("index");
        QCOMPARE(m_reference.size(), 48U);
        for (std::size_t i = 0; i < m_reference.size(); ++i)
            QTest::addRow("%zu %s", i, m_reference[i]["name"].get<std::string>().c_str()) << i;
    }

    void matchesReference() {
        QFETCH(std::size_t, index);
        const nlohmann::json& item = m_reference[index];
        const Scenario scenario = scenarioFrom(item["scenario"].dump());

        for (const Measures& run :
             {simulate(scenario.model, scenario.starts[0]).measures, swept(scenario.model, scenario.starts[0])}) {
            QCOMPARE(disagreement(run, measuresFrom(item["expected"]), 10), "");
            if (item.contains("outcomes"))
                VERIFY_CONTAINS(item["outcomes"].dump().c_str(), outcomeNames[run.outcome].data());
        }
    }

    void theMirrorImageRunsAlike() {
        Dice dice(31);
        for (int i = 0; i < 600; ++i) {
            const Model model = dice.revisingModel();
            Start start = dice.start();
            start.x = dice.pick({start.x, start.x, start.x, 0.0, 1.0});

            const Trajectory run = simulate(model, start, Budget().withoutPath());
            Measures image = simulate(mirrorOf(model), {1 - start.x, start.g}, Budget().withoutPath()).measures;
            image.xEnd = 1 - image.xEnd;
            QVERIFY2(run.measures.outcome != Outcome::Failed, caseOf(model, start).c_str());
            QVERIFY2(image.outcome == run.measures.outcome, caseOf(model, start).c_str());
            QVERIFY2(disagreement(image, run.measures, 10).isEmpty(), caseOf(model, start).c_str());
        }
    }

    void anOutcomeOutlastsItsHorizon() {
        Dice dice(32);
        std::map<Outcome, int> seen;
        for (int i = 0; i < 600; ++i) {
            Model model = dice.revisingModel();
            const Start start = dice.start();
            const Outcome early = simulate(model, start, Budget().withoutPath()).measures.outcome;
            ++seen[early];
            if (early == Outcome::Unsettled)
                continue;

            model.horizon *= dice.logUniform(1.2, 100);
            QVERIFY2(simulate(model, start, Budget().withoutPath()).measures.outcome == early,
                     caseOf(model, start).c_str());
        }
        for (const Outcome outcome : {Outcome::Reached, Outcome::Elsewhere, Outcome::Runaway, Outcome::Unsettled})
            QVERIFY2(seen[outcome] >= 30, outcomeNames[outcome].data());
        QVERIFY(!seen.contains(Outcome::Failed));
    }

    void sweepsAgreeWithSingleRuns() {
        Dice dice(33);
        for (int i = 0; i < 400; ++i) {
            Model model = dice.revisingModel();
            model.horizon = dice.uniform(3, 25);
            const Start start = dice.start();
            const Measures run = simulate(model, start, Budget().withoutPath()).measures;
            const Measures cell = swept(model, start);
            QVERIFY2(disagreement(cell, run, 10).isEmpty() && cell.outcome == run.outcome,
                     (caseOf(model, start) + disagreement(cell, run, 10).toStdString()).c_str());
        }
    }

    void edgesAreLeftWhereTheProtocolAllows() {
        // Action 1 earns 1 more, and nobody plays it.
        const auto shareAtOne = [](const char* protocol, double mutation = 0) {
            return simulate(under(modelOf(dilemma, "none", "constant", 1, 1, 1), protocol, 0.5, mutation), {0, 0})
                .measures.xEnd;
        };

        QCOMPARE(shareAtOne("replicator"), 0.0);
        QCOMPARE(shareAtOne("fermi"), 0.0);
        VERIFY_NEAR(shareAtOne("smith"), -std::expm1(-1), 1e-8);
        VERIFY_NEAR(shareAtOne("best-response"), -std::expm1(-1), 1e-8);
        VERIFY_NEAR(shareAtOne("bnn"), 0.5, 1e-8);
        VERIFY_NEAR(shareAtOne("logit"), -std::expm1(-1) / (1 + std::exp(-2)), 1e-8);
        VERIFY_NEAR(shareAtOne("replicator", 1e-9), 1e-9 * std::expm1(1), 1e-15);
    }

    void anEdgeIsLeftTheMomentThatItPays() {
        // Δ = 1 − g with g = e^(40 − t), so x is far below 1e-300 by t = 40. Then x′ = (1−x)·r(Δ).
        const auto shareAt41 = [](const char* protocol, double from) {
            return simulate(under(modelOf(dilemma, "0,0,1,1", "-1", 1, 1, 41), protocol), {from, std::exp(40)})
                .measures.xEnd;
        };

        for (const double from : {0.0, 0.5}) {
            VERIFY_NEAR(shareAt41("smith", from), -std::expm1(-std::exp(-1)), 1e-7);
            VERIFY_NEAR(shareAt41("bnn", from), 1 - 1 / (1 + std::exp(-1)), 1e-7);
            VERIFY_NEAR(shareAt41("best-response", from), -std::expm1(-1), 1e-7);
        }
    }

    void aTinyShareKeepsItsDigits() {
        // Logit rests at x = e^−100, where x^q is e^−1.
        Model model = under(modelOf({0, 0, 1, 1}, "0,0,0,0", "power", 1, 0, 200), "logit", 0.01);
        model.controller.q = 0.01;
        VERIFY_NEAR(std::log(simulate(model, {std::exp(-100), 1}).measures.gEnd), 200 * std::exp(-1), 1e-6);
    }

    void bestResponseSlidesOnTheTie() {
        // On g = 1/x, x′ = −p·x·(x − ½) is a logistic equation.
        const Model model = under(modelOf(dilemma, "G3", "proportional", 1.5, 0.5, 10), "best-response");
        const Trajectory run = simulate(model, {0.8, 1.25});
        for (const PathNode& node : run.path.nodes) {
            VERIFY_NEAR(node.point.share().x * node.point.gain(), 1, 1e-9);
            VERIFY_NEAR(node.point.share().x, 1 / (2 - 0.75 * std::exp(-0.75 * node.time)), 1e-9);
        }
        QVERIFY(run.path.nodes.size() < 100 && run.measures.reached());
    }

    void bestResponseEndsEveryChatter() {
        // A slide into a jump of φ, and a spiral around a tie that cannot be slid along.
        for (const auto& [matrix, phi, gain] : {std::tuple{"G3", "0.3sign(x-target)", 2.0},
                                                {"G3", "9sign(x-target)", 2.0},
                                                {"0,0,1,1", "proportional", 1.0}}) {
            const Measures run =
                simulate(under(modelOf(dilemma, matrix, phi, 1, 0.5, 200), "best-response"), {0.2, 3}).measures;
            QCOMPARE(run.outcome, Outcome::Reached);
            VERIFY_NEAR(run.xEnd, 0.5, 1e-9);
            VERIFY_NEAR(run.gEnd, gain, 1e-8);
        }
    }

    void aHugeGainPinsTheShareWithoutStalling() {
        for (const Protocol& protocol : protocols) {
            // x stands at the pivot, where the gain grows at the rate 0.2·p.
            const Model model =
                under(modelOf(dilemma, "G2+G3", "proportional", 10, 0.3, 100), protocol.name.data());
            const Measures run = simulate(model, {0.5, 1e20}, {.steps = 20'000, .pathNodes = 0}).measures;
            QVERIFY2(run.outcome == Outcome::Runaway, protocol.name.data());
            VERIFY_NEAR(run.xEnd, 0.5, 1e-7);
            VERIFY_NEAR(std::log(run.gEnd), std::log(1e20) + 200, 1e-4);
        }
    }

    void bestResponseStaysAtATie() {
        QCOMPARE(
            simulate(under(modelOf(coordination, "none", "constant"), "best-response"), {0.5, 0}).measures.xEnd,
            0.5);
        QCOMPARE(
            simulate(under(modelOf({0, 0, 0, 0}, "none", "constant"), "best-response"), {0.3, 0}).measures.xEnd,
            0.3);
    }

    void sharpLogitIsBestResponse() {
        Dice dice(34);
        for (int i = 0; i < 40; ++i) {
            Model model = dice.model();
            model.horizon = dice.uniform(3, 15);
            const double scale = dice.pick({1.0, 1.0, 1e4});
            model.game = {scale * model.game.a, scale * model.game.b, scale * model.game.c, scale * model.game.d};
            const Start start{dice.uniform(0.05, 0.95), scale * dice.logUniform(0.1, 5)};

            const Measures sharp =
                simulate(under(model, "logit", 1e-6), start, {.steps = 200'000, .pathNodes = 0}).measures;
            const Measures best = simulate(under(model, "best-response"), start).measures;
            QVERIFY2(sharp.outcome != Outcome::Failed && disagreement(sharp, best, 1000).isEmpty(),
                     (caseOf(model, start) + disagreement(sharp, best, 1000).toStdString()).c_str());
        }
    }

    void thePastEndsOnTheEdge() {
        // x = 1 − 0.5·e^−t was 0 at t = −ln 2.
        const Path past = simulate(under(modelOf(dilemma, "none", "constant"), "smith"), {0.5, 0, true}).past;
        VERIFY_NEAR(past.nodes.back().time, std::log(2), 1e-6);
        QVERIFY(past.nodes.back().point.share().x < 1e-6);
    }
};

ENLIST_SUITE(ProtocolTest)
#include "ProtocolTest.moc"
