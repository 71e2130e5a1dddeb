#include "tests/cli/Shell.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

using namespace gainplane;
using namespace gainplane::testing;

class RangeCommandsTest : public QObject {
    Q_OBJECT

    Shell m_shell;

private slots:
    void theWorstCaseCanBeRunAsItIsNamed() {
        const QString model = " --preset fig4 --p 2 --json";
        const nlohmann::json worst =
            m_shell.run("gainplane worst --range x0=0.45:0.9 --range g0=0.001:0.1" + model).json();
        QVERIFY(worst["all_reached"] == true && worst["missed_at"].is_null());
        for (const char* measure : {"effort", "peak_gain", "settling_time"}) {
            const nlohmann::json& at = worst[measure]["at"];
            const QString start = QString::fromStdString(at["x0"].dump() + "," + at["g0"].dump());
            QCOMPARE(m_shell.run("gainplane simulate --start " + start + model)
                         .json()["trajectories"][0][measure]
                         .dump(),
                     worst[measure]["value"].dump());
        }

        const nlohmann::json missed = m_shell.run("gainplane worst --range delay=0:3 --horizon 8" + model).json();
        QVERIFY(missed["all_reached"] == false && missed["missed_at"].contains("delay"));
    }

    void rangesReachTheVerdictTheSweepAndTheFigures() {
        const nlohmann::json verdict =
            m_shell.run("gainplane analyze --preset unknown-game --range a=0.8:1.5 --json").json()["over_ranges"];
        QVERIFY(verdict["verdict"] == "not-guaranteed" && verdict["fails_at"]["a"] == 1.5);
        QVERIFY(!m_shell.run("gainplane analyze --preset fig4 --range a=1:2 --range a=none --json")
                     .json()
                     .contains("over_ranges"));

        const QString sweep = "gainplane sweep --preset fig4 --over p=10:10:1 --q 0.3324 --csv --start 0.6,0.1 ";
        const QString ranges = "--range a=0.8:1.3 --range d=0.9:1.2 ";
        VERIFY_CONTAINS(m_shell.run(sweep + ranges + "--start 0.8,0.1 --starts all").out, ",7.935");
        QVERIFY(!m_shell.run(sweep + ranges + "--start 0.8,0.1").out.contains(",7.935"));

        VERIFY_CONTAINS(
            m_shell.run("gainplane render --preset unknown-game --view games -o g.svg && cat g.svg").out,
            "anti-coordination");
        VERIFY_CONTAINS(m_shell.run("gainplane render --preset fig3b --layers plan -o p.svg && cat p.svg").out,
                        "cheapest plan");
    }

    void badRangesNameTheirCause() {
        for (const auto& [flags, cause] : {std::pair{"worst --range a=", "a low and a high end"},
                                           {"worst --range a=2:1", "low end first"},
                                           {"worst --range x0=0.5:1.5", "from 0 to 1"},
                                           {"tune --range p=1:2", "both ranged and swept"}}) {
            const Shell::Result result = m_shell.run(QString("gainplane %1 --preset fig4").arg(flags));
            QCOMPARE(result.status, 2);
            VERIFY_CONTAINS(result.err, cause);
        }
    }

    void aPlanComesWithItsScheduleOrItsCause() {
        const nlohmann::json plan =
            m_shell.run("gainplane plan --preset fig3b --peak 20 --by 4 --range a=1:30 --json").json()["plans"][0];
        VERIFY_NEAR(plan["effort"].get<double>(), 5.674833, 1e-4);
        VERIFY_NEAR(plan["adaptive_effort"].get<double>(), 19.881658, 1e-4);
        QVERIFY(plan["schedule"][0]["g"] == 20 && plan["schedule"][1]["g"] == 0 && plan["missed_at"]["a"] > 1);

        const Shell::Result weak = m_shell.run("gainplane plan --preset fig3b --peak 0.5 --by 30 --json");
        QVERIFY(weak.status == 1 && weak.json()["plans"][0]["effort"].is_null());
        VERIFY_CONTAINS(weak.err, "no gain of at most 0.5");
    }
};

ENLIST_SUITE(RangeCommandsTest)
#include "RangeCommandsTest.moc"
