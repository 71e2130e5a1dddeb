#include "core/io/networks/NetworkReader.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

using namespace gainplane;
using namespace gainplane::testing;

namespace {

/// The sizes, or else the question or the fault.
QString outcomeOfReading(const std::string& text, const NetworkOptions& options = {}, const char* name = "") {
    const NetworkReading reading = readNetwork(text, name, options);
    if (const auto question = reading.question())
        return QString::fromStdString("asks: " + question->text);
    if (!reading.network)
        return QString::fromStdString("fault: " + reading.fault);
    return QString("%1 %2").arg(reading.network->list.agents).arg(reading.network->list.links.size());
}

/// In one piece, with no regard for the order of its links.
std::vector<Link> connectedLinks(Dice& dice, Agent agents) {
    std::set<Link> links;
    for (Agent agent = 1; agent < agents; ++agent)
        for (std::size_t count = 1 + dice.below(3); count > 0; --count)
            links.insert({static_cast<Agent>(dice.below(agent)), agent});
    return {links.begin(), links.end()};
}

std::string asMatrixText(const std::vector<Link>& links, Agent agents, const std::string& gap, bool hasNames,
                         Dice& dice) {
    std::vector<Row> cells(agents, Row(agents, "0"));
    for (const auto& [from, to] : links)
        cells[from][to] = cells[to][from] = std::to_string(1 + dice.below(7));

    std::string text;
    for (Agent agent = 0; hasNames && agent < agents; ++agent)
        text += concat(gap, "n", agent, agent + 1 == agents ? "\n" : "");
    for (Agent agent = 0; agent < agents; ++agent)
        text += concat(hasNames ? concat("n", agent, gap) : "", joined(cells[agent], gap), "\n");
    return text;
}

std::string asNeighboursText(const std::vector<Link>& links, Agent agents, const std::string& gap) {
    std::vector<Row> rows(agents);
    for (const auto& [from, to] : links) {
        rows[from].push_back(std::to_string(to));
        rows[to].push_back(std::to_string(from));
    }

    std::string text;
    for (Agent agent = 0; agent < agents; ++agent)
        text += concat(agent, gap, joined(rows[agent], gap), "\n");
    return text;
}

} // namespace

class NetworkFileTest : public QObject {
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
            R"(<?xml version="1.0" encoding="UTF-8"?><graphml><graph edgedefault="undirected">
            <node id="a"/><node id="b"/><node id="c"/><node id="d"/><edge source="a" target="b"/><edge source="b" target="c"/>
            <edge source="c" target="a"/><edge source="c" target="d"/></graph></graphml>)");
        add("matrix", "0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n");
        add("matrix with decimal commas", "0;0,5;1;0\n0,5;0;1;0\n1;1;0;2\n0;0;2;0\n", "4 weights");
        add("matrix, one triangle", "A,B,C,D\n0,1,1,0\n0,0,1,0\n0,0,0,1\n0,0,0,0\n", "4 directions");
        add("matrix with names only beside it", "A,0,1,1,0\nB,1,0,1,0\nC,1,1,0,1\nD,0,0,1,0\n");
        add("matrix with its columns in another order", ",D,C,B,A\nA,,x,x,\nB,,x,,x\nC,x,,x,x\nD,,x,,\n");
        add("matrix, lower triangle", "0\n1 0\n1 1 0\n0 0 1 0\n", "4 directions");
        add("matrix from pandas", ",0,1,2,3\n0,0,1,1,0\n1,1,0,1,0\n2,1,1,0,1\n3,0,0,1,0\n");
        add("matrix from pandas without an index", "0,1,2,3\n0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n");
        add("matrix from R",
            "\"V1\" \"V2\" \"V3\" \"V4\"\n\"1\" NA 1 1 0\n\"2\" 1 NA 1 0\n\"3\" 1 1 NA 1\n\"4\" 0 0 1 NA\n");
        add("matrix below a title",
            "Who knows whom,,,,\n,,,,\nname,A,B,C,D\nA,0,1,1,0\nB,1,0,1,0\nC,1,1,0,1\nD,0,0,1,0\n");
        add("titles", "Friends\nAsked in May, by post\n\nfrom;to\na;b\nb;c\n;\nc;a\nc;d\n");
        add("a cell of two lines", "from,to,note\na,b,\"one\ntwo\"\nb,c,\nc,a,\nc,d,\n");
        add("joined files", "from,to\na,b\nb,c\nfrom,to\nc,a\nc,d\n");
        add("nodes called node1 and node2", "node1,node2\nnode2,node3\nnode3,node1\nnode3,node4\n");
        add("twin headings after others", "id,day,actor_a,actor_b\n1,5,a,b\n2,5,b,c\n3,6,c,a\n4,6,c,d\n");
        add("a header in a comment", "# t i j\n20 1 2\n40 2 3\n60 3 1\n80 3 4\n");
        add("pandas without names", "0,1\na,b\nb,c\nc,a\nc,d\n");
        add("whole numbers as floats", "1,2.0\n2,3.0\n3,1.0\n3,4.0\n");
        add("a missing weight", "a,b,NA\nb,c,2\nc,a,3\nc,d,4\n", "3 weights");
        add("names and decimal commas", "a b 0,5\nb c 1,5\nc a 2,5\nc d 0,1\n", "4 weights");
        add("names and attributes",
            "a b {'weight': 4, 'k': 1}\nb c {'weight': 1, 'k': 2}\nc a {'k': 1, 'l': 2}\nc d {}\n", "2 weights");
        add("arrows", "a -> b\nb -> c\nc -> a\nc -> d\n");
        add("bars", "a|b\nb|c\nc|a\nc|d\n");
        add("colons", "a: b c\nb: c\nc: d\nd:\n");
        add("only hashtags", "#a #b\n#b #c\n#c #a\n#c #d\n");
        add("a row struck out", "from,to\na,b\nb,c\n#a,d\nc,a\nc,d\n");
        add("Matrix Market, complex", "%%MatrixMarket matrix coordinate complex hermitian\n4 4 5\n2 1 0 1\n3 2 1 "
                                      "0\n3 1 0 -1\n4 3 1 0\n4 1 0.0D+00 0\n");
        add("Matrix Market, array",
            "%%MatrixMarket matrix array real symmetric\n4 4\n0\n1\n1\n0\n0\n1\n0\n0\n1\n0\n");
        add("Pajek matrix", "*Vertices 4\n*Matrix\n0 1 1 0\n0 0 1 0\n0 0 0 1\n0 0 0 0\n", "4 directions");
        add("Pajek with many vertices", "*Vertices 30000000\n*Edges\n1 2\n2 3\n3 1\n3 4\n",
            "29999996 nodes without a link");
    }

    void readsATriangleWithATail() {
        QFETCH(QByteArray, text);
        QFETCH(QString, dropped);
        QCOMPARE(outcomeOfReading(text.toStdString()), "4 4");

        const ImportedNetwork network = readNetwork(text.toStdString()).network.value_or(ImportedNetwork());
        QVERIFY(network.list == (LinkList{4, {{0, 1}, {0, 2}, {1, 2}, {2, 3}}}));
        QCOMPARE(network.dropped.c_str(), dropped);
    }

    void readsWhatOtherToolsWrite_data() {
        QTest::addColumn<QString>("expected");
        const auto add = [](const char* expected, std::initializer_list<const char*> names) {
            for (const char* name : names)
                QTest::newRow(name) << expected;
        };

        add("4 4", {"matrix-w4.csv", "matrix-float.csv", "matrix-r.csv", "matrix-gephi-weighted.csv"});
        add("6 7", {"tij-header.csv", "cyto.sif", "person12.csv", "pajek-multi.net", "pajek-project.paj"});
        add("6 4", {"konect-bip2.txt"});
        add("9 12", {"nx-grid.edgelist"});
        add("5 5", {"hashtags-mixed.csv"});
        add("7 7", {"nfd-once.csv"});
        add("3 2", {"nx-attributes.net", "nx-small.gml", "oldns.graphml"});
        add("4 3", {"yed.graphml", "mixed2.graphml"});
        add("asks: the ends of a link may be the columns 2 and 3", {"tij.dat"});
        add("asks: the rows have more than two words", {"nx-spaces.edgelist"});
        add("fault: the header has \"target\", but no column for the other end", {"missing-column.csv"});
    }

    void readsWhatOtherToolsWrite() {
        QFETCH(QString, expected);
        const std::string bytes = sourceFile(concat("tests/data/networks/", QTest::currentDataTag()));
        for (const char* name : {QTest::currentDataTag(), "-"})
            QVERIFY2(outcomeOfReading(bytes, {}, name).startsWith(expected),
                     qPrintable(outcomeOfReading(bytes, {}, name)));
    }

    void asksWhatOnlyTheOwnerKnowsAndTakesTheAnswer() {
        struct Doubtful {
            const char* text;
            const char* question;
            NetworkOptions answer;
            const char* sizes;
        };
        const std::vector<Doubtful> cases{
            {"20 1 2\n40 2 3\n60 3 1\n80 3 4\n", "columns 2 and 3", {.columns = {"2", "3"}}, "4 4"},
            {"1 2 3\n2 1 3\n3 1 2 4\n4 3\n",
             "a node with all its neighbours",
             {.layout = TableLayout::Neighbours},
             "4 4"},
            {"who,whom\nAda,Ben\nBen,Cy\nCy,Ada\nCy,Di\n", "may be a header", {{.hasHeader = true}}, "4 4"},
            {"Eli,Flo\nAda,Ben\nBen,Cy\nCy,Ada\nCy,Di\n", "may be a header", {{.hasHeader = false}}, "6 5"},
            {"4 4\n1 2\n2 3\n3 1\n3 4\n", "numbers of nodes and of links", {{.hasHeader = true}}, "4 4"},
            {"from,to,weight\na,b,1\na,c,0\nb,c,2\n",
             "0 in the column \"weight\"",
             {.columns = {"From", "to", "weight"}},
             "3 2"},
            {"user,item\n1,1\n1,2\n2,2\n3,1\n", "two kinds of node", {.layout = TableLayout::TwoModeEdges}, "5 4"},
            {",chess,golf\nAda,1,0\nBen,1,1\nCy,0,1\nDi,1,0\n",
             "may be a matrix",
             {.layout = TableLayout::TwoModeMatrix},
             "6 5"},
            {"from,to\na,b\n#vote,a\nb,c\n", "may be a comment", {{.hashBeginsName = true}}, "4 3"},
            {"name,height\nAda,170\nBen,180\nCy,170\n", "table of nodes", {.columns = {"1", "2"}}, "5 3"}};

        for (const auto& [text, question, answer, sizes] : cases) {
            VERIFY_CONTAINS(outcomeOfReading(text), "asks: ");
            VERIFY_CONTAINS(outcomeOfReading(text), question);
            QCOMPARE(outcomeOfReading(text, answer), sizes);
        }
        QCOMPARE(outcomeOfReading("a, b\nc; d\n1;2\n2;3\n", {{Separator::Semicolon, 2}}), "3 2");
        QCOMPARE(outcomeOfReading("1 2 3\n2 3\n3 4\n4\n", {}, "g.adjlist"), "4 4");
    }

    void noLayoutPassesForAnotherNetwork() {
        Dice dice(72);
        int asked = 0;
        for (int i = 0; i < 300; ++i) {
            const auto agents = static_cast<Agent>(6 + dice.below(40));
            const std::vector<Link> links = connectedLinks(dice, agents);
            const QString sizes = QString("%1 %2").arg(agents).arg(links.size());
            const std::string gap = dice.pick({",", ";", "\t", " "});
            std::array<std::string, 5> lists;

            for (std::size_t row = 0; const auto& [from, to] : links) {
                const std::string ends = concat(from, gap, to);
                lists[0] += concat(ends, "\n");
                lists[1] += concat(ends, gap, 1 + dice.below(9), "\n");
                lists[2] += concat("n", from, gap, "n", to, gap, dice.uniform(0.1, 5), "\n");
                lists[3] += concat(1000 + 20 * ++row, gap, ends, "\n");
                lists[4] += concat("n", from, gap, dice.pick({"likes", "helps"}), gap, "n", to, "\n");
            }

            for (const std::string& text : {lists[0], lists[2], asMatrixText(links, agents, gap, i % 2 == 0, dice)})
                QVERIFY2(outcomeOfReading(text) == sizes,
                         (outcomeOfReading(text).toStdString() + "\n" + text).c_str());
            for (const std::string& text : {lists[1], lists[3], lists[4], asNeighboursText(links, agents, gap)})
                QVERIFY2(outcomeOfReading(text) == sizes || outcomeOfReading(text).startsWith("asks"),
                         text.c_str());
            asked += outcomeOfReading(lists[1]) == sizes ? 0 : 1;
        }
        QVERIFY2(asked <= 3, qPrintable(QString("%1 weighted lists were asked about").arg(asked)));
    }

    void aMatrixWithAFlawIsNoEdgeList() {
        for (const char* text : {",a,b,c,d\na,inf,1.5,0,1\nb,1.5,0,1,0\nc,0,1,0,2\nd,1,0,2,0\n",
                                 ",a,b,c,d,note\na,0,1.5,0,1,ok\nb,1.5,0,1,0,ok\nc,0,1,0,2,ok\nd,1,0,2,0,ok\n",
                                 "d,c,b,a,\n1,0,1.5,0,a\n0,1,0,1.5,b\n2,0,1,0,c\n0,2,0,1,d\n"})
            VERIFY_CONTAINS(outcomeOfReading(text), "may be an adjacency matrix");
        QCOMPARE(outcomeOfReading(",a,b,c,d\na,n/a,1.5,0,1\nb,1.5,0,1,0\nc,0,1,0,2\nd,1,0,2,0\n"), "4 4");
    }

    void aBrokenFileGetsItsLineAndCause() {
        for (const auto& [text, cause] :
             {std::pair{"1 2\n2 3\n# c\n7\n", "line 4: a link needs two nodes"},
              {"a,b\nb,c\n\"c,d\nd,e\n", "line 3: a quotation mark"},
              {"%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n", "line 2: it announces 2 entries"},
              {"graph [\nnode [ id 1 ]\nedge [ source 1 target\n]", "line 4: \"target\" has no value"},
              {"graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ]\n]", "line 3: no node has the id \"2\""},
              {"*Vertices 3\n*Edges\n1 2\n2 x\n", "line 4: \"2 x\" must have a whole number"},
              {"*Vertices 3\n*Edges\n1 4\n", "line 3: there is no node 4"},
              {"<graphml>\n<graph edgedefault=\"undirected\">\n<node id=\"a\">\n</graph>",
               "line 4: a tag is not closed"},
              {"{\"nodes\": []}", "JSON is not read"},
              {"graph G {\n a -- b;\n}\n", "DOT is not read"},
              {"DL n=3\nformat=edgelist1\ndata:\n1 2\n", "DL is not read"},
              {"c a comment\np edge 3 2\ne 1 2\ne 2 3\n", "DIMACS is not read"},
              {"Id,Label\n1,Ann\n2,Bo\n", "a table of nodes"},
              {"", "no link"}})
            VERIFY_CONTAINS(outcomeOfReading(text), cause);

        VERIFY_CONTAINS(outcomeOfReading("from,to\na,b\n", {.columns = {"from", "too"}}),
                        "there is no column \"too\"");
        VERIFY_CONTAINS(outcomeOfReading("0 1\n1 0\n1 1\n0 1\n", {.layout = TableLayout::Matrix}), "is square");
    }
};

ENLIST_SUITE(NetworkFileTest)
#include "NetworkFileTest.moc"
