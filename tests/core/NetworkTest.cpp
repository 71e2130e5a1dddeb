#include "core/io/ScenarioWriter.h"
#include "core/network/Generators.h"
#include "core/network/Layout.h"
#include "core/network/Simplifier.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

using namespace gainplane;
using namespace gainplane::testing;

class NetworkTest : public QObject {
    Q_OBJECT

private slots:
    void generatedNetworksAreSimpleAndLeaveNobodyAlone() {
        Dice dice(71);
        for (int i = 0; i < 300; ++i) {
            const auto agents = static_cast<Agent>(3 + dice.below(80));
            const Network network{static_cast<NetworkKind>(1 + dice.below(5)),
                                  static_cast<double>(2 + dice.below(agents - 2)), dice.uniform(0, 1)};
            const LinkList list = generateNetwork(network, agents, 5);
            QVERIFY(simplify({agents, list.links}).list == list && generateNetwork(network, agents, 5) == list);
        }
    }

    void generatedNetworksHaveTheirDegree() {
        for (const NetworkKind kind : {NetworkKind::Ring, NetworkKind::Lattice, NetworkKind::SmallWorld,
                                       NetworkKind::Random, NetworkKind::ScaleFree}) {
            const Graph graph(generateNetwork({kind, 8}, 400, 1));
            std::size_t highest = 0;
            for (Agent agent = 0; agent < graph.agents(); ++agent)
                highest = std::max(highest, graph.neighboursOf(agent).size());

            VERIFY_NEAR(static_cast<double>(graph.links()), 1600, 12);
            QCOMPARE(highest == 8, kind == NetworkKind::Ring || kind == NetworkKind::Lattice);
            QCOMPARE(highest > 30, kind == NetworkKind::ScaleFree);
        }
        QVERIFY(generateNetwork({NetworkKind::Random}, 50, 1) != generateNetwork({NetworkKind::Random}, 50, 2));
    }

    void aScenarioKeepsItsNetwork() {
        Scenario scenario = preset("small-world");
        QVERIFY(scenarioFrom(writeScenario(scenario)) == scenario);

        scenario.model.population = {.network = Network::of({3, {{0, 1}, {1, 2}}})};
        scenario.model.seed = 0x1p53;
        scenario.pins = {{"before", scenario.model, scenario.starts}};
        QVERIFY(scenarioFrom(writeScenario(scenario)) == scenario);
    }

    void aLayoutSaysWhatItLeavesOut() {
        Model model = preset("small-world").model;
        model.population.size = 5000;
        const auto layout = Layout::of(model);
        QVERIFY(layout->agents == 5000 && layout->places.size() == mostAgentsShown &&
                layout->links.size() >= mostAgentsShown - 1);
    }

    void makingAndLayingOutCanBeCancelled() {
        Model model = preset("small-world").model;
        model.population = {.size = 3000, .network = {NetworkKind::ScaleFree, 10}};
        const Work cancelled{[] { return true; }};

        QVERIFY_THROWS_EXCEPTION(Cancelled, Graph::of(model, cancelled));
        QCOMPARE(Graph::of(model)->agents(), 3000U);
        QVERIFY_THROWS_EXCEPTION(Cancelled, Layout::of(model, cancelled));
        QCOMPARE(Layout::of(model)->places.size(), mostAgentsShown);
    }
};

ENLIST_SUITE(NetworkTest)
#include "NetworkTest.moc"
