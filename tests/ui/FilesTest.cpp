#include "core/io/Files.h"
#include "core/io/BuiltInFiles.h"
#include "core/io/Library.h"
#include "core/io/ScenarioWriter.h"
#include "tests/support/Driver.h"
#include "tests/support/Dropping.h"
#include "tests/support/Suite.h"
#include "ui/document/Strings.h"
#include "ui/window/FileDialogs.h"

#include <QClipboard>
#include <QFileDialog>
#include <QPushButton>
#include <QXmlStreamReader>

#include <sys/resource.h>

#include <csignal>

using namespace gainplane;
using namespace gainplane::testing;

class FilesTest : public QObject {
    Q_OBJECT

    Sandbox m_sandbox;
    FilePath m_file = m_sandbox.file("my scenario.json");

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

        dropFile(pathText(m_file), app.window);
        QTRY_VERIFY(app.scenario() == saved);
        QVERIFY(app.document.path() == m_file);
        app.trigger("undo");
        QVERIFY(app.document.path().empty());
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
        figure.caption = captionOf(figure, scenario);
        figure.save(m_sandbox.file("figure.svg"));
        QXmlStreamReader svg(QByteArray::fromStdString(readBytes(m_sandbox.file("figure.svg"))));
        QString texts;
        while (!svg.atEnd())
            texts += svg.readNext() == QXmlStreamReader::Characters ? svg.text().toString() : "";
        QVERIFY(!svg.hasError());
        VERIFY_CONTAINS(texts, "playing <i>&");
        VERIFY_CONTAINS(texts, "<b>%1 & [*]");

        app.window.exports().writeCsv(ExportCommands::Data::Measures, m_sandbox.file("measures.csv"));
        QTRY_VERIFY(!app.window.exports().isWriting());
        VERIFY_CONTAINS(readBytes(m_sandbox.file("measures.csv")).c_str(), ",'=1+1\n");
    }

    void aDamagedTitleStillGivesAPortableSvg() {
        Scenario scenario = preset("fig6b");
        scenario.title = scenario.actions[0] = "bell\a escape\x1B \xEF\xBF\xBF";
        Figure figure = Figure::compute(FigureKind::Phase, scenario);
        figure.caption = captionOf(figure, scenario);
        figure.save(m_sandbox.file("figure.svg"));

        QXmlStreamReader svg(QByteArray::fromStdString(readBytes(m_sandbox.file("figure.svg"))));
        QSet<QString> fonts;
        while (!svg.atEnd())
            if (svg.readNext() == QXmlStreamReader::StartElement && svg.name() == u"text")
                fonts << svg.attributes().value("font-family").toString();

        QVERIFY2(!svg.hasError(), qPrintable(svg.errorString()));
        QVERIFY(fonts.size() == 1 && fonts.cbegin()->endsWith(", sans-serif"));
    }

    void savingOntoItsOwnLessonKeepsEveryStep() {
        const FilePath file = m_sandbox.file("lesson.json");
        writeFile(file, lessonFiles()[1].text);
        Lesson expected = builtInLessons()[1];
        expected.steps[1].scenario.model.controller.p = 3;

        Driver app(preset("fig6b"));
        app.window.files().open(file);
        app.trigger("nextStep");
        app.type("p", "3");
        app.trigger("save");

        QVERIFY(readDocument(file).lesson == expected && readDocument(file).warnings.empty());
        QVERIFY(!app.window.isWindowModified());
        QCOMPARE(readBytes(m_sandbox.file("lesson.json.orig")), std::string(lessonFiles()[1].text));

        app.click("End lesson");
        QVERIFY(!app.window.files().saveTo(file));
        VERIFY_CONTAINS(app.textOf("notice"), "is a lesson");
        QVERIFY(readDocument(file).lesson == expected);
    }

    void anExampleOpenedAfterAnEditIsNotModified() {
        Driver app(preset("fig6b"));
        app.type("p", "3");
        app.trigger("preset fig3a");
        QVERIFY(!app.window.isWindowModified());

        app.trigger("undo");
        QVERIFY(app.window.isWindowModified());
        app.trigger("undo");
        QVERIFY(!app.window.isWindowModified());
    }

    void savingKeepsASearchAndADesign() {
        Driver app(preset("fig4"));
        app.type("peak gain limit", "4");
        app.click("Find the best");
        QVERIFY(app.window.files().saveTo(m_file));
        app.trigger("logGain");
        QTRY_VERIFY_WITH_TIMEOUT(app.textOf("finding").contains("7.0375, at p = 10, q = 0.3324."), 300'000);
        QVERIFY(app.window.files().saveTo(m_file));
        VERIFY_CONTAINS(app.textOf("finding"), "7.0375");

        app.trigger("design");
        QVERIFY(app.window.files().saveTo(m_file));
        QTRY_VERIFY_WITH_TIMEOUT(app.textOf("notice").startsWith("Designed"), 60'000);
    }

    void exportedTrajectoriesIncludeThePins() {
        Driver app(preset("fig6b"));
        app.trigger("pin");
        app.type("p", "3");
        app.window.exports().writeCsv(ExportCommands::Data::Paths, m_file);
        QTRY_VERIFY(!app.window.exports().isWriting());

        const QString csv = asText(readBytes(m_file));
        QVERIFY(csv.startsWith("trajectory,t,x,g,pin,controller\n1,0,0.2,1,,\"G3 proportional, p = 3\"\n"));
        VERIFY_CONTAINS(csv, "\n2,0,0.2,1,\"G3 proportional, p = 2\",\"G3 proportional, p = 2\"\n");
    }

    void aFigureWaitsForItsResults() {
        for (const char* name : {"fig5a", "fig4"}) {
            Driver app(preset(name));
            app.type("payoff a", "1.2");
            app.trigger("copyFigure");
            const QImage early = QApplication::clipboard()->image();

            app.settle();
            app.trigger("copyFigure");
            QVERIFY(!early.isNull() && early == QApplication::clipboard()->image());
        }
    }

    void anAddedEndingAsksBeforeItOverwrites() {
        const QStringList filters{"PNG (*.png)", "SVG (*.svg)"};
        QVERIFY(withEnding("phase", filters, "") == "phase.png");
        QVERIFY(withEnding("p=0.5", filters, filters[1]) == "p=0.5.svg");
        QVERIFY(withEnding("a.PDF", filters, filters[1]) == "a.PDF");

        Driver app(preset("fig6b"));
        writeFile(m_sandbox.file("old.png"), "old");
        int questions = 0;
        const auto respond = [&](QWidget& dialog) {
            if (auto* box = qobject_cast<QMessageBox*>(&dialog)) {
                box->button(++questions == 1 ? QMessageBox::No : QMessageBox::Yes)->click();
            } else if (auto* chooser = qobject_cast<QFileDialog*>(&dialog)) {
                emit chooser->filterSelected({}); // as GNOME's does
                chooser->findChild<QLineEdit*>("fileNameEdit")->setText(m_sandbox.path("old"));
                QMetaObject::invokeMethod(chooser, "accept");
            }
        };

        FilePath chosen;
        Driver::withDialogs(respond, [&] { chosen = askSavePath(app.window, "Save", "phase", filters); });
        QVERIFY(questions == 2 && chosen == m_sandbox.file("old.png"));
    }

    void aNameThatIsNotUtf8IsSavedAndRemembered() {
        const FilePath odd = m_sandbox.file("caf\xE9.json");
        writeFile(odd, writeScenario(preset("fig3a")));

        Driver app(preset("fig6b"));
        app.window.files().open(odd);
        app.type("p", "3");
        app.trigger("save");
        QCOMPARE(scenarioFrom(readBytes(odd)).model.controller.p, 3.0);
        QVERIFY(recentFiles().front() == odd);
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

ENLIST_SUITE(FilesTest)
#include "FilesTest.moc"
