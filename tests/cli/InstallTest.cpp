#include "tests/cli/Shell.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

using namespace gainplane;
using namespace gainplane::testing;

/// What `cmake --install` leaves, which is also what the Debian package holds.
class InstallTest : public QObject {
    Q_OBJECT

    Shell m_shell;

    /// Runs a line in the prefix, for a desktop that knows of that prefix.
    QString installed(const QString& line) const {
        const Shell::Result result =
            m_shell.run("cd 'my prefix' && export XDG_DATA_HOME=\"$PWD/share\" PATH=\"$PWD/bin:$PATH\" && " + line);
        if (result.status != 0)
            QTest::qFail(qPrintable(line + "\n" + result.out + result.err), __FILE__, __LINE__);
        return result.out;
    }

private slots:
    void initTestCase() {
        QCOMPARE(m_shell.run("cmake --install \"$BINARY_DIR\" --prefix 'my prefix'").status, 0);
        installed("update-mime-database share/mime && update-desktop-database share/applications");
    }

    void theProgramStandsAlone() {
        VERIFY_CONTAINS(installed("bin/gainplane simulate --preset fig3a"), "reached");
        VERIFY_CONTAINS(installed("gzip -dc share/man/man1/gainplane.1.gz"), ".TH GAINPLANE");
    }

    void itsDescriptionsAreValid() {
        QCOMPARE(installed("desktop-file-validate share/applications/*.desktop"), "");

        // The project has no home page to name, which newer validators warn of. Nothing else is excused.
        const QString report = installed("appstreamcli validate --no-net --no-color share/metainfo/* 2>&1 || true");
        VERIFY_CONTAINS(report, "Validation");
        for (const QString& line : report.split('\n'))
            QVERIFY2(!(line.startsWith("E:") || line.startsWith("W:")) || line.contains("url-homepage-missing"),
                     qPrintable(line));

        const QString version = installed("bin/gainplane --version").trimmed().section(' ', -1);
        VERIFY_CONTAINS(installed("grep -m 1 '<release ' share/metainfo/*"), '"' + version + '"');
    }

    void aDoubleClickOpensOurFilesAndNoOthers() {
        const auto typesOf = [this](const QString& files) {
            return installed("gio info -a standard::content-type " + files + " | sed -n 's/.*content-type: //p'")
                .split('\n', Qt::SkipEmptyParts);
        };
        const QString ours = "application/x-gainplane+json";

        const QStringList types = typesOf("share/gainplane/*/*.json '" SOURCE_DIR "'/tests/data/format-*.json");
        QVERIFY(types.size() > 40);
        QCOMPARE(types, QStringList(types.size(), ours));
        VERIFY_CONTAINS(installed("gio mime " + ours), "org.gainplane.Gainplane.desktop");

        installed(R"(echo '{"game": "chess", "controller": "pad"}' >other.json && )"
                  "bin/gainplane simulate --preset fig3a --json >result.json");
        QCOMPARE(typesOf("other.json result.json"), QStringList(2, "application/json"));
    }
};

ENLIST_SUITE(InstallTest)
#include "InstallTest.moc"
