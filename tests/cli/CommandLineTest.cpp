#include "core/io/ScenarioWriter.h"
#include "tests/support/Models.h"

#include <QImage>
#include <QProcess>
#include <QTemporaryDir>
#include <nlohmann/json.hpp>

using namespace gainplane;
using namespace gainplane::testing;

class CommandLineTest : public QObject {
    Q_OBJECT

    struct Result {
        int status = -1;
        QString out;
        QString err;

        nlohmann::json json() const { return nlohmann::json::parse(out.toStdString()); }
        QStringList lines() const { return out.trimmed().split('\n'); }
    };

    QTemporaryDir m_folder;

    /// A shell line, run in a scratch folder without a display, where `gainplane` is the program just built.
    Result shell(const QString& line) const {
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"})
            environment.remove(name);
        environment.insert("PATH", BINARY_DIR ":" + environment.value("PATH"));
        environment.insert("BINARY_DIR", BINARY_DIR);
        QProcess process;
        process.setProcessEnvironment(environment);
        process.setWorkingDirectory(m_folder.path());
        process.start("sh");
        process.write(line.toUtf8());
        process.closeWriteChannel();
        process.waitForFinished(-1);
        return {process.exitCode(), process.readAllStandardOutput(), process.readAllStandardError()};
    }

private slots:
    void simulatesFromFlagsAndFromStandardInput() {
        const Result flags = shell("gainplane simulate --game '1;0;0;1' --matrix g3 --phi Threshold --delta 0,4 "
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

    void sweepsAndTunes() {
        const QStringList rows =
            shell("gainplane sweep --preset fig4 --over p=0.1:10:3:log --over horizon=1:50:2 --csv").lines();
        QCOMPARE(rows[0], "p,horizon,outcome,x_end,g_end,effort,peak_gain,settling_time");
        QVERIFY(rows[3].startsWith("1,1,unsettled,") && rows[3].endsWith(','));
        VERIFY_NEAR(rows[4].section(',', 6, 6).toDouble(), 3.3640094, 1e-5);
        const Result best = shell("gainplane tune --preset fig4 --minimize effort --over p=0.5:10 --over q=0.25:4 "
                                  "--limit peak_gain=4 --json");
        VERIFY_NEAR(best.json()["best"]["effort"].get<double>(), 7.0374, 1e-4);
    }

    void designsWhatItThenGuarantees() {
        const Result result =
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
        QTest::newRow("render --preset fig3a -o a.gif") << 2 << ".png, .svg or .pdf";
        QTest::newRow("simulate --preset fig6b --matrix 0,0,1,1 --horizon 1e6") << 1 << "budget";
        QTest::newRow("simulate --preset fig3a -o no/such/folder") << 1 << "cannot write";
        QTest::newRow("simulate --preset fig3a >/dev/full") << 1 << "No space";
        QTest::newRow("design --preset fig3a --target 0.7") << 1 << "coordination game";
        QTest::newRow("tune --preset fig4 --limit peak_gain=1") << 1 << "meets the limits";
        QTest::newRow("--preset fig3a") << 1 << "no display";
    }

    void exitsWithTheRightStatusAndCause() {
        QFETCH(int, status);
        QFETCH(QString, cause);
        const Result result = shell(QString("gainplane ") + QTest::currentDataTag());
        VERIFY_CONTAINS(result.err, cause);
        QCOMPARE(result.status, status);
    }

    void rendersEachFormat() {
        QCOMPARE(shell("for f in png svg pdf; do gainplane render --preset fig4 --over p=1:9:20 --over q=1:3:20 "
                       "--size 900x400 -o f.$f || exit; done")
                     .status,
                 0);
        const QImage image(m_folder.filePath("f.png"));
        QCOMPARE(image.size(), QSize(900, 400));
        QVERIFY(image.pixelColor(200, 200) != Qt::white && image.pixelColor(1, 1) == Qt::white);
        QCOMPARE(shell("grep -c '<image' f.svg; grep -ac '/Subtype /Image' f.pdf; grep -c '>peak gain<' f.svg").out,
                 "0\n0\n1\n");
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
                const Result copied = shell("gainplane " + subcommand + command.mid(command.indexOf(' ')));
                QCOMPARE(copied.status, 0);
                QCOMPARE(copied.out, shell(file + subcommand + " -").out);
            }
        }
    }

    void installsAProgramThatStandsAlone() {
        const Result result = shell(
            "cmake --install \"$BINARY_DIR\" --prefix 'my prefix' >/dev/null && cd 'my prefix' && "
            "desktop-file-validate share/applications/* && appstreamcli validate --no-net share/metainfo/* >&2 && "
            "bin/gainplane --version && bin/gainplane simulate --preset fig3a");
        QVERIFY2(result.status == 0, qPrintable(result.err));
        VERIFY_CONTAINS(result.out, "reached");
    }
};

QTEST_GUILESS_MAIN(CommandLineTest)
#include "CommandLineTest.moc"
