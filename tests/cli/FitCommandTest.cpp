#include "tests/cli/Shell.h"
#include "tests/support/Suite.h"
#include "tests/support/Surveys.h"

using namespace gainplane;
using namespace gainplane::testing;

class FitCommandTest : public QObject {
    Q_OBJECT

    Shell m_shell;

    void writeText(const char* name, const std::string& text) const {
        writeFile(m_shell.filePath(name).toStdString(), text);
    }

private slots:
    void initTestCase() {
        Dice dice(80);
        writeText("towns.csv", csvOf(Survey{{-0.4, 0.6}, {0.3, 0.5}, 12, 1, 300}.taken(dice)));
        writeText("jump.csv", "t,count,total\n0,0,9\n1,0,9\n2,0,9\n3,9,9\n4,9,9\n5,9,9\n");
    }

    void aFileLeadsToAControllerForAllItsGames() {
        const Shell::Result fitted = m_shell.run("gainplane fit towns.csv --json --save towns.json");
        VERIFY_CONTAINS(
            fitted.err,
            R"(the time from "t", the count from "count", the total from "total", the series from "series")");
        const nlohmann::json fit = fitted.json();
        QVERIFY(fit["points"] == 24 && fit["series"] == 2 && fit["dispersion"] >= 1);
        QVERIFY(fit["a_minus_c"]["low"] < 0.6 && fit["a_minus_c"]["high"] > 0.6 && fit["b_minus_d"]["high"] < 0);
        QCOMPARE(fit["classes"].dump(), R"(["coordination"])");
        QCOMPARE(m_shell.run("gainplane fit towns.json --json").json()["constant"].dump(), fit["constant"].dump());

        const nlohmann::json verdict =
            m_shell.run("gainplane design towns.json --target 0 --start 0.8,0.1 | gainplane analyze - --json")
                .json();
        QVERIFY(verdict["over_ranges"]["verdict"] == "guaranteed");
        VERIFY_CONTAINS(m_shell.run("gainplane render towns.json --caption -o fit.svg && cat fit.svg").out,
                        "24 points in 2 series");
        VERIFY_CONTAINS(m_shell.run("gainplane render towns.json --view games -o games.svg && cat games.svg").out,
                        "data, 95 %");
    }

    void theFlagsNameColumnsAndRows() {
        const Shell::Result result = m_shell.run(
            "gainplane fit - --time 2 --count count --total total --where series=s1001 --csv < towns.csv");
        QCOMPARE(result.lines().size(), 13);
        QCOMPARE(result.lines().front(), "series,t,share,total,fitted,residual");

        const nlohmann::json saved =
            m_shell.run("gainplane fit towns.csv --preset fig4 --save into.json >/dev/null && cat into.json")
                .json();
        QVERIFY(saved["game"]["d"] == 1 && saved["ranges"]["b"][1] < 1 && saved["controller"]["matrix"] == "G3");
    }

    void anIntervalWithoutAnEndIsAskedAbout() {
        QVERIFY(m_shell.run("gainplane fit jump.csv --json").json()["a_minus_c"]["high"].is_null());
        const Shell::Result refused = m_shell.run("gainplane fit jump.csv --save jump.json");
        QVERIFY(refused.status == 2 && !QFile::exists(m_shell.filePath("jump.json")));
        VERIFY_CONTAINS(refused.err, "--range a=LOW:HIGH");

        const Shell::Result saved = m_shell.run(
            "gainplane fit jump.csv --save jump.json --range a=2:9 --range b=3:8 >/dev/null && cat jump.json");
        QCOMPARE(saved.json()["ranges"].dump(), R"({"a":[2,9],"b":[3,8]})");
    }

    void badInputIsNamedAndLosesNothing() {
        writeText("dates.csv", "d,x\n1/2/2021,.1\n1/3/2021,.2\n1/4/2021,.3\n1/5/2021,.5\n");
        for (const auto& [line, cause] :
             {std::pair{"fit dates.csv", "--dates day-first\n  --dates month-first"},
              {"fit towns.csv --save towns.csv", "would be lost"},
              {"fit towns.csv --share count --count count", "cannot be both"},
              {"fit towns.csv --where series", "COLUMN=VALUE"},
              {"fit --preset fig4", "no data"},
              {"simulate towns.csv", "is a table, and no scenario"},
              {"render --preset fig4 --view fit -o none.png", "needs a scenario with data"}}) {
            const Shell::Result result = m_shell.run(QString("gainplane ") + line);
            QCOMPARE(result.status, 2);
            VERIFY_CONTAINS(result.err, cause);
        }
        QCOMPARE(m_shell.run("head -1 towns.csv").out, "series,t,count,total\n");
    }
};

ENLIST_SUITE(FitCommandTest)
#include "FitCommandTest.moc"
