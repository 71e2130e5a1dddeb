#include "core/io/Files.h"
#include "tests/support/Driver.h"
#include "tests/support/Suite.h"
#include "ui/window/NetworkDialog.h"

#include <QClipboard>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

using DialogStep = std::function<void(NetworkDialog&)>;

/// Opens a file, and takes each step once the dialog shows its reading. It is cancelled if the last leaves it open.
void openAndAnswer(Driver& app, const FilePath& path, std::vector<DialogStep> steps) {
    const auto respond = [&steps](QWidget& widget) {
        auto& dialog = dynamic_cast<NetworkDialog&>(widget);
        if (dialog.isReading())
            return;
        if (steps.empty())
            return dialog.reject();

        const DialogStep step = steps.front();
        steps.erase(steps.begin());
        step(dialog);
    };
    Driver::withDialogs(respond, [&] { app.window.files().open(path); });
}

void takeNetwork(NetworkDialog& dialog) {
    QTest::mouseClick(partOf<QPushButton>(dialog, "useNetwork"), Qt::LeftButton);
}

QString allTextOf(const NetworkDialog& dialog) {
    QStringList texts;
    for (const char* name : {"networkCounts", "networkReading", "networkProblem"})
        texts << partOf<QLabel>(dialog, name)->text();
    return texts.join(" | ");
}

} // namespace

class ImportTest : public QObject {
    Q_OBJECT

    Sandbox m_sandbox;

private slots:
    void showsHowAFileWasReadBeforeItTakesIt() {
        Driver app(preset("fig3b"));
        const FilePath file = SOURCE_DIR "/tests/data/networks/matrix-r.csv";
        QString shown;
        QImage picture;
        const DialogStep look = [&](NetworkDialog& dialog) {
            const auto* rows = partOf<QTableWidget>(dialog, "First rows");
            shown = allTextOf(dialog) + " | " + rows->horizontalHeaderItem(2)->text() + rows->item(0, 2)->text();
            picture = partOf<AgentPlot>(dialog, "Agents")->grab().toImage();
        };

        openAndAnswer(app, file, {[](NetworkDialog&) {}, look});
        QCOMPARE(
            shown,
            "4 agents and 4 links; dropped 4 weights | It is read as an adjacency matrix with a header. |  | Q2");
        QVERIFY(picture.convertToFormat(QImage::Format_Indexed8).colorCount() > 3);
        QVERIFY(app.scenario() == preset("fig3b"));

        openAndAnswer(app, file, {takeNetwork});
        QCOMPARE(app.scenario().model.population.agents(), 4U);
        app.trigger("undo");
        QVERIFY(app.scenario() == preset("fig3b"));
    }

    void theHeaderTheColumnsAndTheLayoutCanBeCorrected() {
        Driver app(preset("fig3b"));
        writeFile(m_sandbox.file("log.txt"), "20 1 2\n40 2 3\n60 3 1\n80 3 4\n");
        QStringList shown;
        const auto then = [&shown](const char* name, Qt::Key key) -> DialogStep {
            return [&shown, name, key](NetworkDialog& dialog) {
                shown << allTextOf(dialog);
                QTest::keyClick(partOf<QWidget>(dialog, name), key);
            };
        };

        openAndAnswer(
            app, m_sandbox.file("log.txt"),
            {then("From", Qt::Key_Up), then("Header", Qt::Key_Space), then("Layout", Qt::Key_Down), takeNetwork});
        VERIFY_CONTAINS(shown[0], "4 agents and 4 links");
        VERIFY_CONTAINS(shown[0], "Please check: the ends of a link may be the columns 2 and 3");
        VERIFY_CONTAINS(shown[1], "8 agents and 4 links");
        VERIFY_CONTAINS(shown[2], "6 agents and 3 links");
        QCOMPARE(app.scenario().model.population.network.edges->links.size(), 3U);
    }

    void aBrokenFileCannotBeTaken() {
        Driver app(preset("fig3b"));
        writeFile(m_sandbox.file("bad.csv"), "a,b\nb,c\nd\n");
        QString shown;
        openAndAnswer(app, m_sandbox.file("bad.csv"),
                      {[&shown](NetworkDialog& dialog) { shown = allTextOf(dialog); }, takeNetwork});

        VERIFY_CONTAINS(shown, "Line 3: a link needs two nodes");
        QVERIFY(app.scenario() == preset("fig3b"));
    }

    void aGambitFileOpensAndIsNeverSavedOver() {
        Driver app(preset("fig3b"));
        writeFile(m_sandbox.file("pd.nfg"),
                  R"(NFG 1 R "Mine" { "A" "B" } { { "C" "D" } { "C" "D" } } 3 3 5 0 0 5 1 1)");
        app.window.files().open(m_sandbox.file("pd.nfg"));

        QCOMPARE(app.textOf("gameClass"), "Dominant strategy: D");
        QVERIFY(app.scenario().title == "Mine" && app.document.path().empty());
    }

    void aPastedGameDoesNotInheritWrongNames() {
        const Driver app(preset("prisoners-dilemma"));
        QApplication::clipboard()->setText("(3,3) (0,5); (5,0) (1,1)");
        app.trigger("paste");
        QCOMPARE(app.textOf("gameClass"), "Dominant strategy: action 2");

        app.clickText("Keep the names");
        QVERIFY(app.scenario().actions == preset("prisoners-dilemma").actions);
    }

    void swappingTheActionsKeepsWhatIsSaidOfThem() {
        const Driver app(preset("prisoners-dilemma"));
        const QString gameClass = app.textOf("gameClass");
        const QString verdict = app.textOf("verdict");
        app.trigger("swap");
        app.settle();

        QCOMPARE(app.scenario().actions[0], preset("prisoners-dilemma").actions[1]);
        QCOMPARE(app.textOf("gameClass") + app.textOf("verdict"), gameClass + verdict);
    }

    void pairsThatAreNotSymmetricAreAskedAbout() {
        const Driver app(preset("fig6b"));
        QApplication::clipboard()->setText("2,1 0,0; 0,0 1,2");
        QVERIFY(Driver::answering(QMessageBox::Cancel, [&app] { app.trigger("paste"); }));
        QVERIFY(app.scenario() == preset("fig6b"));
    }
};

ENLIST_SUITE(ImportTest)
#include "ImportTest.moc"
