#include "core/analysis/Analysis.h"
#include "core/analysis/Bifurcation.h"
#include "core/analysis/PlainVerdict.h"
#include "core/engines/Simulation.h"
#include "core/io/AnalysisReport.h"
#include "core/io/BifurcationReport.h"
#include "core/io/ScenarioReader.h"
#include "core/ranges/Plan.h"
#include "core/support/Lists.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

using namespace gainplane;
using namespace gainplane::testing;

namespace {

Model withCommitted(Model model, double first, double second = 0) {
    model.population.committed1 = first;
    model.population.committed2 = second;
    return model;
}

/// x′ as the definition has it, without the kernel.
double definedRate(const Model& model, double x, double gain) {
    const Population& people = model.population;
    const double gap = model.game.advantage()(x) + gain * model.controller.lever()(Share::of(x));
    const auto rateToward = [&people](double playing, double lead) {
        const double response =
            people.protocol->hasNoise() ? 1 / (1 + std::exp(-lead / people.eta)) : std::max(lead, 0.0);
        return people.protocol->exposure(playing) * response + people.mutation;
    };
    return (1 - people.committed2 - x) * rateToward(x, gap) - (x - people.committed1) * rateToward(1 - x, -gap);
}

Model smoothCommittedModel(Dice& dice) {
    Model model = dice.model();
    model.controller.matrix = readMatrix(dice.pick({"G1", "G2", "G3", "G4"}));
    const double mutation = dice.pick({0.0, 0.0, 0.02});
    model = under(model, dice.pick({"replicator", "fermi", "logit", "smith", "bnn"}), 0.5, mutation);
    const double first = dice.pick({0.0, dice.uniform(0.01, 0.45)});
    return withCommitted(model, first, first > 0 && dice.below(2) == 0 ? 0 : dice.uniform(0.01, 0.45));
}

} // namespace

class CommittedTest : public QObject {
    Q_OBJECT

private slots:
    void aMinorityTipsOncePastTheMixedEquilibrium() {
        const Model model = modelOf({3, 0, 0, 1}, "none", "constant", 1, 1, 200);
        const Trajectory tooFew = simulate(withCommitted(model, 0.249), {0, 0});
        QCOMPARE(tooFew.start.x, 0.249);
        QVERIFY(tooFew.measures.outcome == Outcome::Elsewhere && tooFew.measures.xEnd == 0.249);
        QVERIFY(simulate(withCommitted(model, 0.251), {0, 0}).measures.reached());
        QCOMPARE(analyze(model).tippingShare, 0.25);

        const std::vector<Bifurcation> points = followEquilibria(model, {Setting::Committed1, {0, 0.6}, 50}).points;
        QCOMPARE(points.size(), 1U);
        QVERIFY(points[0].kind == Bifurcation::Kind::Fold);
        VERIFY_NEAR(points[0].place.value, 0.25, 1e-5);
    }

    void theRateAndItsSlopesFollowTheDefinition() {
        Dice dice(5);
        for (int i = 0; i < 300; ++i) {
            const Model model = smoothCommittedModel(dice);
            const VectorField field(model);
            const Point point =
                Point::of(field.revision.shares().at(dice.uniform(0.02, 0.98)), dice.logUniform(0.1, 5));
            const auto rateAt = [&](double u, double v) {
                const Share share = Share::fromLogOdds(point.u + u);
                return definedRate(model, share.x, std::exp(point.v + v)) / (share.x * share.rest);
            };

            VERIFY_NEAR(field.logOddsRate(point.share(), point.gain()), rateAt(0, 0), 1e-11);
            const Point slopes = field.slopes(point.share(), point.gain());
            VERIFY_NEAR(slopes.u, (rateAt(1e-6, 0) - rateAt(-1e-6, 0)) / 2e-6, 1e-6);
            VERIFY_NEAR(slopes.v, (rateAt(0, 1e-6) - rateAt(0, -1e-6)) / 2e-6, 1e-6);
        }
    }

    void equilibriaStandStillAndThoseThatAttractTakeInRuns() {
        Dice dice(6);
        int attractors = 0;
        for (int i = 0; i < 200; ++i) {
            Model model = smoothCommittedModel(dice);
            model.horizon = 3000;
            const Range shares = model.population.revision().shares();
            for (const Equilibrium& point : analyze(model).equilibria) {
                const std::string name = caseOf(model, {point.x, point.g});
                QVERIFY2(shares.padded(1e-12).contains(point.x), name.c_str());
                QVERIFY2(std::abs(definedRate(model, point.x, point.g)) < 1e-9 * (1 + point.g), name.c_str());
                if (!point.attracts() || i % 2 == 0)
                    continue;

                const Start near{std::lerp(point.x, shares.middle(), 1e-4), point.g + 1e-5};
                QVERIFY2(std::abs(simulate(model, near, Budget::ofTrial(1e-8)).measures.xEnd - point.x) < 1e-4,
                         name.c_str());
                ++attractors;
            }
        }
        QVERIFY2(attractors > 40, concat(attractors).c_str());
    }

    void everyRestOfARunIsAnEquilibriumThatIsListed() {
        Dice dice(7);
        int rests = 0;
        for (int i = 0; i < 200; ++i) {
            Model model = smoothCommittedModel(dice);
            model.horizon = 2000;
            const Start start = dice.start();
            const Measures run = simulate(model, start, Budget::ofTrial(1e-8)).measures;
            const Analysis analysis = analyze(model);

            // Under logit a gain can press x nearer to an edge than a double shows, and yet never quite rest.
            const bool isPressed = run.gEnd > 1 && std::min(run.xEnd, 1 - run.xEnd) < 1e-9;
            if ((!run.reached() && run.outcome != Outcome::Elsewhere) || !analysis.lines.empty() || isPressed)
                continue;

            const auto isThere = [&run](const Equilibrium& point) { return std::abs(point.x - run.xEnd) < 0.01; };
            QVERIFY2(std::ranges::any_of(analysis.equilibria, isThere), caseOf(model, start).c_str());
            ++rests;
        }
        QVERIFY2(rests > 60, concat(rests).c_str());
    }

    void aGainThatRestsOnACommittedShareMakesALineOfEquilibria() {
        const Model model = withCommitted(modelOf(dilemma, "G3", "proportional", 1, 0.6), 0.6);
        const Analysis analysis = analyze(model);
        QCOMPARE(analysis.lines.size(), 1U);
        QCOMPARE(analysis.lines[0].name() + " " + analysis.lines[0].stability(),
                 "x = 0.6 attracting for g > 1.667");
        QVERIFY(!contains(analysis.equilibria, 0.6, &Equilibrium::x));
    }

    void theLanesAgreeWithSingleRuns() {
        Dice dice(8);
        int compared = 0;
        for (int i = 0; i < 200; ++i) {
            Model model = i % 2 == 0 ? dice.revisingModel() : dice.limitedModel();
            dice.diversify(model);
            const Start start = dice.start();
            if (const std::optional<Measures> lane = inLanes({model}, start).front()) {
                const Measures single = simulate(model, start, Budget::ofTrial(commandTolerance)).measures;
                QVERIFY2(disagreement(*lane, single, 100).isEmpty() && lane->outcome == single.outcome,
                         caseOf(model, start).c_str());
                ++compared;
            }
        }
        QVERIFY2(compared > 150, concat(compared).c_str());
    }

    void theOtherEdgeKeepsItsDigits() {
        const Model model = withCommitted(modelOf(coordination, "G3", "threshold", 0.1, 0, 300), 0.05);
        double farthest = 0;
        const Trajectory run = simulate(model, {0.9, 0.01}, {}, {},
                                        [&](const Step& step) { farthest = std::max(farthest, step.to[U]); });
        QVERIFY2(farthest > 40, concat(farthest).c_str());
        VERIFY_NEAR(run.measures.xEnd, 0.05, 1e-8);
    }

    void thePastEndsOnTheCommittedShare() {
        const Model model = withCommitted(modelOf({3, 0, 0, 1}, "none", "constant", 1, 1), 0.3);
        VERIFY_NEAR(simulate(model, {0.6, 0, true}).past.nodes.back().point.share().x, 0.3, 1e-6);
    }

    void theWordsClaimNoMoreThanIsKnown() {
        Scenario minorityCase = preset("committed-minority");
        const auto report = [&minorityCase] {
            return QString::fromStdString(reportAnalysis(minorityCase, Format::Table));
        };
        VERIFY_CONTAINS(report(), "if everyone were alike");
        QVERIFY(!report().contains("not every run"));
        minorityCase.model.population.committed1 = 0.2;
        VERIFY_CONTAINS(report(), "not every run here gets there");

        // A delay of 2 makes this loop swing, which the kink hides from the analysis.
        const Model kinked = withCommitted(preset("set-point").model, 0.01);
        const EquilibriumDiagram diagram = followEquilibria(kinked, {Setting::Delay, {0, 3}, 8});
        VERIFY_CONTAINS(reportBifurcations(Setting::Delay, diagram, {}, Format::Table).c_str(), "undecided");
    }

    void aTargetBehindTheCommittedIsImpossible() {
        const Model tipping = modelOf(coordination, "G3", "threshold");
        const Model model = withCommitted(tipping, 0.1);
        QCOMPARE(headlineOf(model), "Impossible by reachability");
        VERIFY_CONTAINS(plainVerdict(model, analyze(model), {"old", "new"}, {}).c_str(),
                        "10 % are committed to “old”");
        QCOMPARE(headlineOf(mirrorOf(model)), "Impossible by reachability");
        QCOMPARE(headlineOf(withCommitted(tipping, 0, 0.1)), "Not guaranteed");
        QCOMPARE(headlineOf(withCommitted(modelOf(dilemma, "G3", "proportional", 1, 0.93), 0, 0.07)),
                 "Not guaranteed");

        Model few = withCommitted(tipping, 0.01);
        few.population.size = 20;
        QCOMPARE(headlineOf(few), "Not guaranteed");

        const Analysis ranged = analyze(tipping, {{Setting::Committed1, {0, 0.1}}});
        QVERIFY(ranged.decidingVerdict().guarantee == Guarantee::Impossible);
        VERIFY_CONTAINS(whyNoPlan(model).c_str(), "committed");
    }
};

ENLIST_SUITE(CommittedTest)
#include "CommittedTest.moc"
