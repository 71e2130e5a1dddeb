#include "core/engines/Simulation.h"
#include "core/stochastic/AgentSnapshots.h"
#include "core/stochastic/Ensemble.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

#include <nlohmann/json.hpp>
#include <set>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

Summary endsOf(const Model& model, const Start& start, std::size_t runs) {
    return summaryOf(valuesOf(runEnsemble(RandomRuns(model), start, runs), Statistic::XEnd));
}

Network completeNetwork(Agent agents) {
    LinkList list{.agents = agents};
    for (Agent one = 0; one < agents; ++one)
        for (Agent other = one + 1; other < agents; ++other)
            list.links.push_back({one, other});
    return Network::of(std::move(list));
}

} // namespace

class DiverseAgentsTest : public QObject {
    Q_OBJECT

private slots:
    /// Where everyone is everyone's neighbour, the network is the well-mixed population.
    void matchesTheMasterEquationAlsoOnACompleteNetwork() {
        constexpr std::size_t runs = 4000;
        const nlohmann::json reference = referenceData("group-ensembles");
        QCOMPARE(reference.size(), 2U);
        for (const nlohmann::json& item : reference) {
            Scenario scenario = scenarioFrom(item["scenario"].dump());
            Population& population = scenario.model.population;
            for (const Network& network : {Network(), completeNetwork(population.agents())}) {
                population.network = network;
                const Summary ends = endsOf(scenario.model, scenario.starts[0], runs);
                VERIFY_NEAR(ends.mean, item["expected"]["exact_x_end"].get<double>(),
                            4.5 * ends.deviation / std::sqrt(runs));
            }
        }
    }

    void aCompleteNetworkIsWellMixedUnderEveryProtocol() {
        Dice dice(1);
        for (const Protocol& protocol : protocols) {
            Model model =
                under(modelOf(dice.game(), "G3", "threshold", 1, 0, 1.5), protocol.name.data(), 0.3, 0.02);
            model.population.size = 12;
            dice.diversify(model, 3);
            const Summary mixed = endsOf(model, {0.6, 1}, 1500);
            model.population.network = completeNetwork(12);
            VERIFY_NEAR(endsOf(model, {0.6, 1}, 1500).mean, mixed.mean,
                        4.5 * mixed.deviation * std::sqrt(2.0 / 1500));
        }
    }

    void manyAgentsFollowTheEquations() {
        Dice dice(2);
        for (int i = 0; i < 15; ++i) {
            Model model = dice.model();
            model =
                under(model, protocols[static_cast<std::size_t>(i % 5)].name.data(), 0.4, i % 2 == 0 ? 0.05 : 0);
            model.horizon = 2;
            model.controller.p = std::min(model.controller.p, 1.0);
            dice.diversify(model, i % 3 == 0 ? 0 : 3);
            const Start start{dice.uniform(0.2, 0.8), 1};
            const Trajectory expected = simulate(model, start, Budget::ofTrial(screenTolerance));

            model.population.size = 40'000;
            const Trajectory run = simulate(model, start);
            QVERIFY2(std::abs(run.measures.xEnd - expected.measures.xEnd) < 0.02, caseOf(model, start).c_str());
            QCOMPARE(run.groupsEnd.size(), expected.groupsEnd.size());
            for (std::size_t group = 0; group < run.groupsEnd.size(); ++group) {
                VERIFY_NEAR(run.groupsEnd[group].value_or(-1), expected.groupsEnd[group].value_or(2), 0.04);
                VERIFY_NEAR(run.groupPaths[group].at(2).share().x, run.groupsEnd[group].value_or(-1), 1e-3);
            }
        }
    }

    void faintNoiseLeavesTheGroupsWhereTheyWouldBe() {
        const Model model = limited(preset("sorted-groups").model, {.period = 0.5});
        const Trajectory noisy = simulate(limited(model, {.period = 0.5, .noise = 1e-6}), {0.2, 1});
        const Trajectory exact = simulate(model, {0.2, 1});
        VERIFY_NEAR(noisy.groupsEnd.at(1).value_or(-1), exact.groupsEnd[1].value_or(2), 1e-4);
        VERIFY_NEAR(noisy.groupPaths.at(1).at(10).u, exact.groupPaths[1].at(10).u, 1e-3);
    }

    void theOthersAreSplitByLargestRemainder() {
        const Population population{
            .committed1 = 0.25, .committed2 = 0.04, .groups = {{.share = 5}, {.share = 3}, {.share = 2}}};
        QCOMPARE(Census::of(population, 10).sizes, (std::vector<Agent>{4, 2, 1, 3, 0}));
        QCOMPARE(Census::of(population, 2).sizes, (std::vector<Agent>{1, 0, 0, 1, 0}));

        Model model{.population = population};
        model.population.size = 2;
        const Trajectory run = simulate(model, {0.5, 1});
        QVERIFY(run.groupsEnd.at(0) && !run.groupsEnd.at(1));
    }

    void theCommittedNeitherReviseNorMutate() {
        for (const char* protocol : {"replicator", "logit"}) {
            for (const NetworkKind kind : {NetworkKind::None, NetworkKind::ScaleFree}) {
                Model model = under(preset("sorted-groups").model, protocol, 0.1, 2);
                model.horizon = 3;
                model.population = {model.population.protocol, 0.1, 2, 50, {kind}, 0.2, 0.1,
                                    model.population.groups};
                const AgentSnapshots shown = AgentSnapshots::of(RandomRuns(model), {0, 1}, {});
                QCOMPARE(std::ranges::count(shown.kinds, 3), 10);
                QCOMPARE(std::ranges::count(shown.kinds, 4), 5);
                QCOMPARE(shown.frames.front().count(), 10U);
                QVERIFY(shown.frames.back().count() > 15);

                for (const AgentSnapshots::Frame& frame : shown.frames)
                    for (std::size_t place = 0; place < shown.kinds.size(); ++place)
                        QVERIFY(!shown.isCommitted(place) || frame[place] == (shown.kinds[place] == 3));
            }
        }
    }

    void whoIsWhatIsDrawnAnewForEachRun() {
        Model model = preset("partial-reach").model;
        model.population.size = 30;
        model.population.network = {NetworkKind::Ring};
        std::set<std::vector<std::uint8_t>> placings;
        const RandomRuns runs(model);
        for (std::uint64_t run = 0; run < 5; ++run)
            runs.run({0.7, 0.1}, run, {}, {.onPlacing = [&](auto /*actions*/, auto kinds) {
                         placings.emplace(kinds.begin(), kinds.end());
                     }});
        QCOMPARE(placings.size(), 5U);
    }
};

ENLIST_SUITE(DiverseAgentsTest)
#include "DiverseAgentsTest.moc"
