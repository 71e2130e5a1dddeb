#include "core/io/NetworkReader.h"
#include "core/io/ScenarioWriter.h"
#include "core/network/Generators.h"
#include "core/network/Layout.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

using namespace gainplane;
using namespace gainplane::testing;

class NetworkTest : public QObject {
    Q_OBJECT

private slots:
    void readsATriangleWithATail_data() {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QString>("dropped");
        const auto add = [](const char* name, const QByteArray& text, const char* dropped = "") {
            QTest::newRow(name) << text << dropped;
        };

        add("spaces", "# a comment\n0 1\n1  2\n\n2 0\n2 3");
        add("old line endings", "1\t2\r2\t3\r3\t1\r3\t4\r");
        add("names", "Ann Lee,Bo\nBo,\"Cy, Jr.\"\n\"Cy, Jr.\",Ann Lee\n\"Cy, Jr.\",Di\n");
        add("header", "Source,Target,Weight\r\na,b,5\r\nb,c,1\r\nc,a,2\r\nc,d,1\r\n", "4 weights");
        add("unknown header", "i;j\n1;2\n2;3\n3;1\n3;4\n");
        add("row names",
            "\"\",\"from\",\"to\"\n\"1\",\"a\",\"b\"\n\"2\",\"b\",\"c\"\n\"3\",\"c\",\"a\"\n\"4\",\"c\",\"d\"\n");
        add("R table", "\"V1\" \"V2\"\n\"1\" 11 12\n\"2\" 12 13\n\"3\" 13 11\n\"4\" 13 14\n");
        add("pandas", ",0,1\n0,a,b\n1,b,c\n2,c,a\n3,c,d\n");
        add("Pajek lists", "*Vertices 4\n*Arcslist\n1 2 3\n2 3\n*Edges\n3 4 1.0\n");
        add("decimal commas", "1 2 0,5\n2 3 1,5\n3 1 2,5\n3 4 0,1\n", "4 weights");
        add("attributes", "0 1 {'weight': 4, 'a': 1}\n1 2 {}\n2 0 {}\n2 3 {}\n", "1 weight");
        add("not simple", "1 2\n2 1\n2 3\n3 1\n3 4\n9 9\n", "1 loop, 1 repeated link, 1 node without a link");
        add("UTF-16", QByteArray("\xff\xfe") +
                          QByteArray::fromHex("3100200032000a003200200033000a003300200031000a00330020003400"));
        add("Matrix Market",
            "%%MatrixMarket matrix coordinate pattern symmetric\n% note\n4 4 4\n2 1\n3 2\n3 1\n4 3\n");
        add("Pajek", "*Vertices 5\r\n*Arcs\r\n*Edges\r\n1 2\r\n2 3\r\n3 1\r\n3 4\r\n", "1 node without a link");
        add("GML",
            "Creator \"x\"\ngraph\n[ directed 1 node [ id 1 ] node [ id 2 ] node [ id 3 ] node [ id 4 ] edge [ "
            "source 1 target 2 ] edge [ source 2 target 3 ] edge [ source 3 target 1 ] edge [ source 3 target 4 ] "
            "]",
            "4 directions");
        add("GraphML",
            R"(<?xml version="1.0" encoding="UTF-8"?><graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph edgedefault="undirected">
            <node id="a"/><node id="b"/><node id="c"/><node id="d"/><edge source="a" target="b"/><edge source="b" target="c"/>
            <edge source="c" target="a"/><edge source="c" target="d"/></graph></graphml>)");
    }

    void readsATriangleWithATail() {
        QFETCH(QByteArray, text);
        QFETCH(QString, dropped);
        Warnings warnings;
        const ImportedNetwork network = readNetwork(text.toStdString(), warnings);
        QVERIFY(network.list == (LinkList{4, {{0, 1}, {0, 2}, {1, 2}, {2, 3}}}));
        QCOMPARE(network.dropped.c_str(), dropped);
    }

    void aBrokenFileGetsItsLineAndCause() {
        const auto errorIn = [](const char* text) {
            Warnings warnings;
            return errorOf([&] { readNetwork(text, warnings); });
        };

        VERIFY_CONTAINS(errorIn("1 2\n2 3\n# c\n7\n"), "line 4: a link needs two nodes");
        VERIFY_CONTAINS(errorIn("a,b\nb,c\n\"c,d\nd,e\n"), "line 3: a quotation mark");
        VERIFY_CONTAINS(errorIn("0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n"), "adjacency matrix");
        VERIFY_CONTAINS(errorIn("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n"),
                        "line 2: it announces 2 entries");
        VERIFY_CONTAINS(errorIn("graph [\nnode [ id 1 ]\nedge [ source 1 target\n]"), "line 4");
        VERIFY_CONTAINS(errorIn("*Vertices 3\n*Edges\n1 2\n2 x\n"), "line 4");
        VERIFY_CONTAINS(errorIn("<graphml>\n<graph edgedefault=\"undirected\">\n<node id=\"a\">\n</graph>"),
                        "line");
        VERIFY_CONTAINS(errorIn(R"({"nodes": [], "links": []})"), "JSON is not read");
        VERIFY_CONTAINS(errorIn("Id,Label\n1,Ann\n2,Bo\n"), "a table of nodes");
        VERIFY_CONTAINS(errorIn(""), "no link");
    }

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
};

ENLIST_SUITE(NetworkTest)
#include "NetworkTest.moc"
