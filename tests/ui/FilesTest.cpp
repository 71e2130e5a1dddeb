#include "ui/document/Files.h"
#include "core/io/ScenarioWriter.h"
#include "tests/support/Driver.h"

#include <QClipboard>
#include <QMimeData>
#include <QPushButton>
#include <QXmlStreamReader>

#include <sys/resource.h>

#include <csignal>

using namespace gainplane;
using namespace gainplane::testing;

class FilesTest : public QObject {
    Q_OBJECT

    Sandbox m_sandbox;
    QString m_file = m_sandbox.path("my scenario.json");

private slots:
    void aSavedScenarioComesBackWhole() {
        Driver app(preset("fig6b"));
        for (const char* command : {"fill", "pin", "logGain", "manifolds"})
            app.trigger(command);
        app.settle();
        Driver::wheel(app.plane(), {200, 200}, 2);
        QVERIFY(app.window.files().saveTo(m_file));
        QVERIFY(!app.window.isWindowModified());
        const Scenario saved = app.scenario();
        app.trigger("new");

        QMimeData dropped;
        dropped.setUrls({QUrl::fromLocalFile(m_file)});
        QDragEnterEvent enter({5, 5}, Qt::CopyAction, &dropped, {}, {});
        QDropEvent drop({5, 5}, Qt::CopyAction, &dropped, {}, {});
        QApplication::sendEvent(&app.window, &enter);
        QApplication::sendEvent(&app.window, &drop);
        QTRY_VERIFY(app.scenario() == saved);
        QCOMPARE(app.document.path(), m_file);
        app.trigger("undo");
        QCOMPARE(app.document.path(), "");
    }

    void aBrokenFileChangesNothing() {
        Driver app(preset("fig6b"));
        writeFile(m_file, "{\n  \"game\": {\"a\" 1}\n}");
        app.window.files().open(m_file);
        VERIFY_CONTAINS(app.textOf("notice"), "line 2, column 16");
        QVERIFY(app.scenario() == preset("fig6b"));
    }

    void aFailedSaveLeavesTheOldFile() {
        Driver app(preset("fig6b"));
        writeFile(m_file, "old");
        app.trigger("fill");
        rlimit usual{};
        getrlimit(RLIMIT_FSIZE, &usual);
        const rlimit full{100, usual.rlim_max};
        std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &full);
        const bool saved = app.window.files().saveTo(m_file);
        setrlimit(RLIMIT_FSIZE, &usual);
        QVERIFY(!saved && app.document.isModified());
        QCOMPARE(readBytes(m_file), "old");
        VERIFY_CONTAINS(app.textOf("notice"), "Not saved");
    }

    void unsavedWorkPromptsOnClose() {
        Driver app(preset("fig6b"));
        app.window.files().saveTo(m_file);
        app.type("p", "3");
        QVERIFY(Driver::answering(QMessageBox::Cancel, [&] { app.window.close(); }));
        QVERIFY(app.window.isVisible());
        QVERIFY(Driver::answering(QMessageBox::Save, [&] { app.window.close(); }));
        QCOMPARE(scenarioFrom(readBytes(m_file)).model.controller.p, 3.0);
    }

    void reopeningAfterSavingShowsWhatWasSaved() {
        Driver app(preset("fig6b"));
        app.window.files().saveTo(m_file);
        app.type("p", "3");
        QVERIFY(Driver::answering(QMessageBox::Save, [&] { app.window.files().open(m_file); }));
        QCOMPARE(app.scenario().model.controller.p, 3.0);
    }

    void unsavedWorkIsOfferedAfterACrash() {
        const QDir copies(m_sandbox.path("data/gainplane/gainplane/recovery"));
        QDir(copies).removeRecursively();
        {
            const Driver crashing(preset("fig6b"));
            crashing.type("p", "7");
            QTRY_VERIFY(!copies.entryList({"*.json"}).isEmpty());
            Driver second(preset("fig3a"));
            second.window.files().offerRecovery();
            QCOMPARE(second.textOf("notice"), "");
        }
        Driver app(preset("fig3a"));
        app.window.files().offerRecovery();
        VERIFY_CONTAINS(app.textOf("notice"), "unsaved work");
        QTest::mouseClick(app.window.findChild<Banner*>()->findChild<QPushButton*>(), Qt::LeftButton);
        QCOMPARE(app.scenario().model.controller.p, 7.0);
        QVERIFY(Driver::answering(QMessageBox::Discard, [&] { app.window.close(); }));
        QVERIFY(copies.entryList({"*.json"}).isEmpty());
    }

    void usersTextStaysText() {
        Scenario scenario = preset("fig6b");
        scenario.title = "<b>%1 & [*]";
        scenario.actions = {"<i>&", "%2"};
        scenario.pins = {{"=1+1", scenario.model, scenario.starts}};
        Driver app(scenario);
        QCOMPARE(app.textOf("title"), "<b>%1 & [*]");
        QCOMPARE(app.find<QLabel>("title")->textFormat(), Qt::PlainText);
        VERIFY_CONTAINS(app.window.windowHandle()->title(), "<b>%1 & [*]");

        Figure figure = app.window.exports().figureOf(FigureKind::Phase);
        figure.caption = captionOf(figure.kind, scenario);
        figure.save(m_sandbox.path("figure.svg"));
        QXmlStreamReader svg(QByteArray::fromStdString(readBytes(m_sandbox.path("figure.svg"))));
        QString texts;
        while (!svg.atEnd())
            texts += svg.readNext() == QXmlStreamReader::Characters ? svg.text().toString() : "";
        QVERIFY(!svg.hasError());
        VERIFY_CONTAINS(texts, "playing <i>&");
        VERIFY_CONTAINS(texts, "<b>%1 & [*]");

        app.window.exports().writeCsv(ExportCommands::Data::Measures, m_sandbox.path("measures.csv"));
        QTRY_VERIFY(!app.window.exports().isWriting());
        VERIFY_CONTAINS(readBytes(m_sandbox.path("measures.csv")).c_str(), ",'=1+1\n");
    }

    void aCopiedFigureIsOnWhiteInTheDarkTheme() {
        const Driver app(preset("fig6b"));
        app.trigger("dark");
        app.settle();
        QVERIFY(app.plane()->grab().toImage().pixelColor(1, 1).lightness() < 50);
        app.trigger("copyFigure");
        QCOMPARE(QApplication::clipboard()->image().pixelColor(20, 20), QColor(Qt::white));
        app.trigger("dark");
    }
};

QTEST_MAIN(FilesTest)
#include "FilesTest.moc"
