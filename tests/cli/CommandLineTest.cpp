#include "core/io/Files.h"
#include "core/io/ScenarioWriter.h"
#include "core/support/Numerics.h"
#include "tests/cli/Shell.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

#include <QFile>
#include <QImage>
#include <QImageReader>
#include <QRegularExpression>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

/// The simplest of a few scenarios whose model uses a setting, so that sweeps take the fastest engine that they
/// can.
Scenario scenarioThatUses(const SettingRow& row) {
    for (const char* protocol : {"replicator", "logit"}) {
        for (const char* matrix : {"G3", "G3G4", "G2+G3"}) {
            Model model = modelOf(coordination, matrix, "threshold", 1, 0, 30);
            model.population.protocol = &readProtocol(protocol);
            if (row.id == Setting::Noise)
                model.controller.limits.period = 0.5;
            if (row.section() == Section::Network || row.id == Setting::Runs || row.id == Setting::Seed)
                model.population = {
                    .protocol = &readProtocol("logit"), .size = 40, .network = {NetworkKind::SmallWorld}};
            if (row.isInUse(model))
                return {.model = model, .starts = {{0.7, 0.1}}};
        }
    }

    throw std::logic_error(concat("add a model that uses ", row.key));
}

QString flagFor(const SettingRow& row, const Scenario& scenario) {
    const bool isShared = row.section() == Section::Game || row.section() == Section::Start;
    std::vector<std::string> values;
    for (const Setting setting : isShared ? settingsIn(row.section()) : std::vector{row.id})
        values.push_back(exactNumber(valueOf(setting, scenario.model, scenario.starts[0])));

    const std::string_view shared = row.section() == Section::Game ? "game" : "start";
    return QString::fromStdString(concat("--", isShared ? shared : row.key, "=", joined(values, ",")));
}

} // namespace

class CommandLineTest : public QObject {
    Q_OBJECT

    Shell m_shell;

    Shell::Result shell(const QString& line) const { return m_shell.run(line); }

private slots:
    void simulatesFromFlagsAndFromStandardInput() {
        const Shell::Result flags =
            shell("gainplane simulate --game '1;0;0;1' --matrix g3 --phi Threshold --delta 0,4 "
                  "--horizon 30 --start 0.7,1/10 --json");
        QCOMPARE(flags.err, "");
        const nlohmann::json run = flags.json()["trajectories"][0];
        VERIFY_NEAR(run["effort"].get<double>(), 19.881658303314556, 1e-6);
        QVERIFY(run["outcome"] == "reached" && run["t_end"] == 30 && run["start"]["g"] == 0.1);
        QCOMPARE(shell("gainplane presets fig3b | gainplane simulate - --json").out, flags.out);
        QCOMPARE(shell("gainplane analyze --game -1,2,0,1 --matrix none --json")
                     .json()["mixed_equilibrium"]
                     .get<double>(),
                 0.5);
    }

    void samplesEvenly() {
        const QStringList rows = shell("gainplane simulate --preset fig2b --start 0.1,0 --csv --samples 5").lines();
        QCOMPARE(rows.mid(0, 2), (QStringList{"trajectory,t,x,g", "1,0,0.1,0"}));
        QCOMPARE(rows.size(), 6);
        QCOMPARE(rows[2].section(',', 1, 1), "2.5");
        VERIFY_NEAR(rows[2].section(',', 2, 2).toDouble(), 1 / (1 + 9 * std::exp(-2.5)), 1e-8);
    }

    void aSampleOnAReadingShowsTheNewGain() {
        const Shell::Result stairs =
            shell("gainplane simulate --preset fig6b --period 0.1 --horizon 10 --csv --samples 101 | "
                  "cut -d, -f4 | uniq");
        QCOMPARE(stairs.lines().size(), 1 + 100); // the heading, the start and 99 readings
    }

    void sweepsAndTunes() {
        const QStringList rows =
            shell("gainplane sweep --preset fig4 --over p=0.1:10:3:log --over horizon=1:50:2 --csv").lines();
        QCOMPARE(rows[0], "p,horizon,outcome,x_end,g_end,effort,peak_gain,settling_time");
        QVERIFY(rows[3].startsWith("1,1,unsettled,") && rows[3].endsWith(','));
        VERIFY_NEAR(rows[4].section(',', 6, 6).toDouble(), 3.3640094, 1e-5);
        const Shell::Result best =
            shell("gainplane tune --preset fig4 --minimize effort --over p=0.5:10 --over q=0.25:4 "
                  "--limit peak_gain=4 --json");
        VERIFY_NEAR(best.json()["best"]["effort"].get<double>(), 7.03755, 1e-5);
    }

    void aMarginThatDoesNotExistKeepsItsField() {
        const nlohmann::json analysis = shell("gainplane analyze --preset delay --json").json();
        QVERIFY(analysis.at("delay_margin").is_number() && analysis.at("period_margin").is_null());
    }

    void designsWhatItThenGuarantees() {
        const Shell::Result result =
            shell("gainplane design --game 1,3,0,2 --target 0.25 -o d.json && gainplane analyze d.json --json");
        QVERIFY(result.json()["verdict"] == "guaranteed");
    }

    void exitsWithTheRightStatusAndCause_data() {
        QTest::addColumn<int>("status");
        QTest::addColumn<QString>("cause");
        QTest::newRow("simulate --preset fig5a --horizon 1e6") << 0 << "";
        QTest::newRow("simulate --preset fig3a --p 1,000") << 2 << "--p: \"1,000\" is ambiguous";
        QTest::newRow("simulate --preset fig3a --q 0") << 2 << "above 0";
        QTest::newRow("simulate --preset fig3a --start 0.5,1e300") << 2 << "below 1e300";
        QTest::newRow("simulate --preset fig3a --phi 'ln(x)'") << 2 << "undefined at x = 0";
        QTest::newRow("simulate --preset fig3") << 2 << "nearest is \"fig3a\"";
        QTest::newRow("simulate --game 1,0,0,1") << 2 << "--matrix is missing";
        QTest::newRow("simulate --preset fig3a --frob") << 2 << "--frob";
        QTest::newRow("simulate missing.json") << 2 << "cannot read missing.json";
        QTest::newRow("simulate /dev/zero") << 2 << "16 MB";
        QTest::newRow("simulte") << 2 << "\"simulate\"";
        QTest::newRow("sweep --preset fig4 --over p=1:2:2049 --over q=1:2:2048") << 2 << "2048 × 2048";
        QTest::newRow("render --preset fig3a -o a.bmp") << 2 << ".png, .svg or .pdf";
        QTest::newRow("render --preset fig4 --view sweep -o a.gif") << 2 << "nothing moves";
        QTest::newRow("render --preset fig3a --seconds 0 -o a.gif") << 2 << "from 1 to 120";
        QTest::newRow("render --preset fig3a --theme blue -o a.png") << 2 << "light, dark";
        QTest::newRow("export --preset fig3a") << 2 << "--as python";
        QTest::newRow("export --preset delay --as python") << 2 << "cannot express the delay";
        QTest::newRow("export --preset shock --as matlab") << 0 << "leaves out the pins";
        QTest::newRow("simulate --preset fig6b --matrix 0,0,1,1 --horizon 1e6") << 1 << "budget";
        QTest::newRow("simulate --preset fig3a -o no/such/folder") << 1 << "cannot write";
        QTest::newRow("simulate --preset fig3a >/dev/full") << 1 << "No space";
        QTest::newRow("design --game 1,1,1,0 --target 0") << 1 << "degenerate";
        QTest::newRow("tune --preset fig4 --limit peak_gain=1") << 1 << "meets the limits";
        QTest::newRow("analyze --matrix none --game '3,3 0,5; 5,0 1,1'")
            << 2 << "[3 0; 5 1], or with decimal commas";
        QTest::newRow("simulate --preset fig6b --phi 'max(0,sqrt(x-0.5))'") << 2 << "undefined at x = 0";
        QTest::newRow("-session 10abc_123") << 1 << "no display";
        QTest::newRow("--preset fig3a") << 1 << "no display";
    }

    void exitsWithTheRightStatusAndCause() {
        QFETCH(int, status);
        QFETCH(QString, cause);
        const Shell::Result result = shell(QString("gainplane ") + QTest::currentDataTag());
        VERIFY_CONTAINS(result.err, cause);
        QCOMPARE(result.status, status);
    }

    void everySettingFollowsFromItsRow() {
        const QString help = shell("gainplane sweep --help").out;

        for (const SettingRow& row : settingTable) {
            Scenario base = scenarioThatUses(row);
            if (row.id == Setting::Cap)
                base.starts[0].g = 9;
            const double value =
                row.isWhole ? std::round(row.sweep.range.at(0.37)) : roundToDigits(row.sweep.range.at(0.37), 3);
            if (row.id != Setting::Runs)
                base.model.runs = 1; // so that a cell is the first run
            const QString command = row.id == Setting::Runs ? "gainplane ensemble " : "gainplane simulate ";
            Scenario changed = base;
            assign(row.id, value, changed.model, changed.starts[0]);

            // A file keeps it, and it matters to the run.
            QVERIFY2(changed != base && scenarioFrom(writeScenario(changed)) == changed, row.key.data());
            writeFile(m_shell.filePath("base.json").toStdString(), writeScenario(base));
            writeFile(m_shell.filePath("changed.json").toStdString(), writeScenario(changed));
            const Shell::Result fromFile = shell(command + "changed.json --json");
            QVERIFY2(fromFile.status == 0 && fromFile.out != shell(command + "base.json --json").out,
                     row.key.data());

            // Its flag sets it, within its limits.
            const QString flagged = command + "base.json --json ";
            QCOMPARE(shell(flagged + flagFor(row, changed)).out, fromFile.out);
            Scenario beyond = base;
            assign(row.id, 2 * row.validRange.high + 1, beyond.model, beyond.starts[0]);
            VERIFY_CONTAINS(shell(flagged + flagFor(row, beyond)).err,
                            concat(row.subject, " must be ", row.allowed).c_str());

            // A sweep over it agrees with simulate.
            const Shell::Result sweep = shell(concat("gainplane sweep base.json --json --over ", row.key, "=",
                                                     exactNumber(value), ":", exactNumber(value), ":1")
                                                  .c_str());
            const nlohmann::json cell = sweep.json()["cells"][0];
            if (row.id == Setting::Runs) {
                QVERIFY(cell["failure_rate"] == fromFile.json()["ensembles"][0]["failure_rate"]);
                continue;
            }

            const nlohmann::json run = fromFile.json()["trajectories"][0];
            QCOMPARE(disagreement(measuresFrom(cell), measuresFrom(run), 10), "");
            QVERIFY(cell["outcome"] == run["outcome"] && cell[std::string(row.key)] == value);
            for (const MeasureRow& measure : measureTable)
                QVERIFY(cell.contains(measure.key) == measure.need.isMetBy(changed.model) &&
                        run.contains(measure.key) ==
                            (measure.need.isMetBy(changed.model) && measure.id != Measure::FailureRate));

            // The help and the caption know it.
            VERIFY_CONTAINS(help.simplified(), concat(" ", row.key).c_str());
            if (row.section() != Section::Start)
                VERIFY_CONTAINS(describe(changed.model).c_str(), prettyNumber(value).c_str());
        }
    }

    void saysHowAGameWasRead() {
        const Shell::Result result = shell("gainplane analyze --game 'T=5, R=3, P=1, S=0' --matrix none");
        VERIFY_CONTAINS(result.err, "read as [R S; T P]: [3 0; 5 1]");
        QCOMPARE(result.status, 0);
    }

    void pinnedRunsAreWrittenOnRequest() {
        const QString command = "gainplane simulate --preset innovation-then-conformity --csv --samples 2";
        QCOMPARE(shell(command).lines().front(), "trajectory,t,x,g");
        QVERIFY(shell(command + " --pins").lines().size() > shell(command).lines().size());
    }

    void writesWhereThePathLeads() {
        QCOMPARE(shell("echo first > log; for out in /dev/stdout /dev/fd/1; do gainplane presets fig3a -o $out >> "
                       "log; done; "
                       "head -n 1 log; grep -c '\"game\"' log")
                     .out,
                 "first\n2\n");
        QCOMPARE(shell("mkdir -p deep/real deep/res; ln -s deep/real proj; ln -s ../res/out.txt proj/out.txt; "
                       "gainplane presets fig3a -o proj/out.txt; test -L proj/out.txt && grep -c '\"game\"' "
                       "deep/res/out.txt")
                     .out,
                 "1\n");
        QCOMPARE(shell("echo old > mode; chmod 640 mode; gainplane presets -o mode; stat -c %a mode").out, "640\n");
        QCOMPARE(
            shell("for name in :a.json \"$(printf 'caf\\351.json')\"; do gainplane presets fig3a -o \"$name\" && "
                  "test -s \"$name\" && gainplane simulate \"$name\" | grep -c reached; done")
                .out,
            "1\n1\n");
    }

    void namesWhyAWriteFailed() {
        const Shell::Result cut = shell(
            "echo old > cut.csv; (ulimit -f 1; gainplane simulate --preset fig3a --csv -o cut.csv); cat cut.csv");
        VERIFY_CONTAINS(cut.err, "limit on the size of files");
        QCOMPARE(cut.out, "old\n");

        // Root may write anywhere, unless it gives up that right.
        const Shell::Result locked = shell("mkdir locked; echo old > locked/a; chmod 555 locked; "
                                           "[ \"$(id -u)\" = 0 ] && plain='setpriv --bounding-set -dac_override'; "
                                           "$plain gainplane presets -o locked/a; cat locked/a; chmod 755 locked");
        VERIFY_CONTAINS(locked.err, "its folder");
        QCOMPARE(locked.out, "old\n");
    }

    void namesAMissingWaylandPlugin() {
        // Qt looks for the plugin by this name, as it would for one that is not installed.
        const Shell::Result result = shell("QT_QPA_PLATFORM=wayland-absent gainplane");
        VERIFY_CONTAINS(result.err, "install qt6-wayland");
        QCOMPARE(result.status, 1);
    }

    void rendersEachFormat() {
        QCOMPARE(shell("for f in png svg pdf; do gainplane render --preset fig4 --over p=1:9:20 --over q=1:3:20 "
                       "--size 900x400 -o f.$f || exit; done")
                     .status,
                 0);
        const QImage image(m_shell.filePath("f.png"));
        QCOMPARE(image.size(), QSize(900, 400));
        QVERIFY(image.pixelColor(200, 200) != Qt::white && image.pixelColor(1, 1) == Qt::white);
        QCOMPARE(shell("grep -c '<image' f.svg; grep -ac '/Subtype /Image' f.pdf; grep -c '>peak gain<' f.svg").out,
                 "0\n0\n1\n");
    }

    void rendersInTheDarkAndInMotion() {
        QCOMPARE(shell("gainplane render --preset fig6b --theme dark -o dark.png && "
                       "gainplane render --preset fig6b --seconds 1 --size 640x360 -o play.gif")
                     .status,
                 0);
        QVERIFY(QImage(m_shell.filePath("dark.png")).pixelColor(1, 1).lightness() < 50);

        const QImageReader animation(m_shell.filePath("play.gif"));
        QVERIFY(animation.size() == QSize(640, 360) && animation.imageCount() == 20);
    }

    void theManualPageNamesEveryCommand() {
        const QString page = QString::fromStdString(sourceFile("resources/desktop/gainplane.1"));
        const QStringList commands =
            shell("gainplane --help | sed -n '/^Subcommands/I,/^$/ s/^  \\([a-z]*\\) .*/\\1/p' | grep .").lines();
        QVERIFY(commands.contains("export"));
        for (const QString& command : commands)
            VERIFY_CONTAINS(page, ".TP\n.B " + command + "\n");

        for (const char* line : {"gainplane --help", "gainplane tune --help"})
            VERIFY_CONTAINS(shell(line).out, "\n  gainplane tune --preset fig4 --minimize effort --over p=0.5:10 "
                                             "--over q=0.25:4 --limit peak_gain=4\n");
    }

    void aCopiedCommandReproducesTheScenario() {
        Scenario awkward = scenarioFrom(sourceFile("tests/data/format-1.json"));
        awkward.title = "it's \"$HOME\" `x` \\ !\n";
        awkward.model.game.a = -1;
        for (Scenario scenario : {awkward, preset("fig4"), preset("stag-hunt")}) {
            // `design` prints the scenario that it was given, with another controller.
            scenario.note.clear();
            scenario.model.controller = {{MatrixKind::G3}, "-p*(target-x)", 0.3};
            scenario.model.target = 0;
            scenario.starts = {{0.3, 0.5}};
            const QString command = QString::fromStdString(commandFor(scenario));
            const QString file = "printf %s '" +
                                 QString::fromStdString(writeScenario(scenario)).replace("'", "'\\''") +
                                 "' | gainplane ";
            for (const QString subcommand : {"design", "simulate --json"}) {
                const Shell::Result copied = shell("gainplane " + subcommand + command.mid(command.indexOf(' ')));
                QCOMPARE(copied.status, 0);
                QCOMPARE(copied.out, shell(file + subcommand + " -").out);
            }
        }
    }

    void anEnsembleRunsOnAUsersNetwork() {
        writeFile(m_shell.filePath("friends.csv").toStdString(), "from,to\nAnn,Bo\nBo,Cy\nCy,Ann\nCy,Di\nDi,Cy\n");
        const QString flags = " --preset fig3b --network friends.csv --runs 50 ";

        const Shell::Result analysis = shell("gainplane analyze --json" + flags);
        VERIFY_CONTAINS(analysis.err, "4 agents and 4 links; dropped 1 repeated link");
        QVERIFY(analysis.json()["network"] == (nlohmann::json{{"agents", 4}, {"links", 4}}));

        const Shell::Result rows = shell("gainplane ensemble --csv --start 0.5,1" + flags);
        const auto summary = shell("gainplane ensemble --json --start 0.5,1" + flags).json()["ensembles"][0];
        QCOMPARE(rows.out.count('\n'), 51);
        VERIFY_NEAR(summary["failure_rate"].get<double>(), 1 - static_cast<double>(rows.out.count("reached")) / 50,
                    1e-12);

        QCOMPARE(shell("gainplane render --preset fig3b --size 30 --size 400x300 --view ensemble -o e.svg").status,
                 0);
        VERIFY_CONTAINS(shell("gainplane render --preset fig3b --view network -o n.svg").err,
                        "needs a model with agents");
        VERIFY_CONTAINS(shell("gainplane ensemble --preset fig3b").err, "nothing is left to chance");
        VERIFY_CONTAINS(shell("gainplane ensemble --preset fig3b --network ring").err, "needs a size");
    }

    void saysWhatHasNoEffect() {
        for (const auto& [line, warning] :
             {std::pair{"tune --preset fig6b --phi x-0.5 --over p=1:5", "p has no effect"},
              {"simulate --preset fig6b --eta 0.3", "eta has no effect here: it needs the protocol fermi or logit"},
              {"simulate --preset fig6b --with '{\"population\": {\"eta\": 0.3}}'", "eta has no effect"},
              {"simulate --preset fig6b --size 30 --degree 6", "degree has no effect"},
              {"simulate --preset fig6b --shock 99:1,4,0,2", "a shock at t = 99 has no effect"},
              {"bifurcate --preset fig6b --over q=1:2:3", "q has no effect"},
              {"design --preset fig6b --p 3", "design chooses the controller"},
              {"sweep --preset fig5a --over p=1:2:2", "only the first of the 2 starts"},
              {"tune --preset thirty-agents --runs 5 --over p=1:2 --limit failure_rate=5", "5 % is 0.05"}}) {
            const Shell::Result result = shell(QString("gainplane ") + line);
            QVERIFY2(result.status == 0 && result.err.contains(warning), qPrintable(result.err));
        }
        QCOMPARE(shell("gainplane sweep --preset fig3b --runs 3 --over size=10:20:2").err, "");
    }

    void givesTheCostsOfTheRunsThatSucceed() {
        const nlohmann::json ensemble =
            shell("gainplane ensemble --preset fig3a --size 30 --json").json()["ensembles"][0];
        QVERIFY(ensemble["effort"]["mean"] > 1e20 && ensemble["effort_if_reached"]["mean"] < 1e4 &&
                ensemble["peak_gain_if_reached"]["q95"] < 1e5);

        const QStringList rows = shell("gainplane sweep --preset fig3a --size 30 --over p=7:7:1 --csv").lines();
        QVERIFY2(rows[0].endsWith("settling_time,failure_rate,effort_if_reached,peak_gain_if_reached"),
                 qPrintable(rows[0]));
        VERIFY_NEAR(rows[1].section(',', -2, -2).toDouble(), ensemble["effort_if_reached"]["mean"].get<double>(),
                    1e-9);

        const QString tuning = "gainplane tune --preset fig3a --size 30 --runs 40 --over p=5:7 --minimize "
                               "effort_if_reached --limit peak_gain";
        QCOMPARE(shell(tuning + "_if_reached=1e4").status, 0);
        VERIFY_CONTAINS(shell(tuning + "=1e4").err, "one on peak_gain_if_reached leaves them out");
    }

    void asksAboutANetworkAndTakesTheAnswerFromFlags() {
        const QString command =
            "gainplane analyze --preset fig3b --json --network '" SOURCE_DIR "/tests/data/networks/tij.dat'";
        const Shell::Result asked = shell(command);
        QVERIFY(asked.status == 2 && asked.out.isEmpty());
        VERIFY_CONTAINS(asked.err, "--network-columns 2,3");

        const Shell::Result answered =
            shell(command + " --network-columns 2,3 --network-header no --network-separator "
                            "tab --network-skip 1 --network-layout edges");
        QVERIFY(answered.json()["network"] == nlohmann::json({{"agents", 6}, {"links", 7}}));
        VERIFY_CONTAINS(answered.err, "It was read as an edge list without a header, from column 2 to column 3");
        VERIFY_CONTAINS(shell("gainplane analyze --preset fig3b --network-header yes").err,
                        "go with --network FILE");
    }

    void takesAGameFromGambit() {
        shell(R"(echo 'NFG 1 R "" { "A" "B" } { 2 2 } 3 3 5 0 0 5 1 1' > pd.nfg)");
        const QString flags = " --matrix G1 --phi power --p 8 --start 0.5,1 --json";
        const QString expected = shell("gainplane simulate --game 3,0,5,1" + flags).out;

        VERIFY_CONTAINS(expected, "reached");
        QCOMPARE(shell("gainplane simulate pd.nfg" + flags).out, expected);
        QCOMPARE(shell("gainplane simulate --game pd.nfg" + flags).out, expected);
    }

    void theNameOfAScriptTellsItsLanguage() {
        QCOMPARE(shell("gainplane export --preset fig6b -o runs.py && head -c 22 runs.py").out,
                 "#!/usr/bin/env python3");
        VERIFY_CONTAINS(shell("gainplane export --preset fig6b -o hawk-dove.m").err, "name it hawk_dove.m");
        QCOMPARE(shell("gainplane export --preset fig6b -o runs.txt").status, 2);
    }

    void showsProgressOnlyOnATerminal() {
        // It would run for hours, and is stopped once it has said so.
        const QString endless = "gainplane ensemble --preset fig3b --size 3000 --runs 1000000";
        const Shell::Result onTerminal = shell(
            "script -qfc 'echo $$ > pid; exec " + endless +
            "' log > /dev/null < /dev/null &\n"
            "for i in $(seq 600); do grep -qs left log && break; sleep 0.1; done; kill $(cat pid); wait; cat log");
        QVERIFY2(onTerminal.out.contains(QRegularExpression(R"(\d+ %, about .* left)")),
                 qPrintable(onTerminal.out));
        QCOMPARE(shell("timeout 1.5 " + endless).err, "");
    }
};

ENLIST_SUITE(CommandLineTest)
#include "CommandLineTest.moc"
