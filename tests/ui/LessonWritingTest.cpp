#include "core/io/Files.h"
#include "core/io/Library.h"
#include "core/io/ScenarioWriter.h"
#include "tests/support/Driver.h"
#include "tests/support/Suite.h"
#include "ui/widgets/Banner.h"

#include <QDir>
#include <QPlainTextEdit>
#include <QPushButton>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

const Lesson& lessonOf(const Driver& app) {
    return *app.document.lesson()->content;
}

/// A lesson of two steps, at p = 2 and at p = 7.
void writeTwoSteps(const Driver& app) {
    app.type("p", "2");
    app.press({"Ctrl+L"});
    app.type("Lesson title", "Slow, <fast>");
    app.type("p", "7");
    app.click("Add step");
    QTest::keyClicks(app.find("Step text"), "Faster.");
    app.type("Step task", "Lower p.");
    app.click("Prediction");
}

} // namespace

class LessonWritingTest : public QObject {
    Q_OBJECT

    Sandbox m_sandbox;

private slots:
    void aWrittenLessonIsSavedAndTaught() {
        const FilePath file = m_sandbox.file("mine.json");
        {
            Driver app(preset("fig6b"));
            writeTwoSteps(app);
            QCOMPARE(app.textOf("stepNumber"), "step 2 of 2");
            QVERIFY(app.window.isWindowModified() && app.window.files().saveLessonTo(file));
            QVERIFY(!app.window.isWindowModified());
        }

        Driver student(preset("fig3a"));
        student.window.files().open(file);
        QCOMPARE(student.textOf("title"), "Slow, <fast> (1 of 2)");
        QCOMPARE(student.scenario().model.controller.p, 2.0);
        student.press({"PgDown"});
        QCOMPARE(student.textOf("note") + student.textOf("task"), "Faster.Try: Lower p.");
        QVERIFY(student.scenario().model.controller.p == 7 && student.workspace.prediction.hidesAnswers());
    }

    void stepsAreMovedUpdatedAndDeletedAndAllOfItUndone() {
        const Driver app(preset("fig6b"));
        writeTwoSteps(app);
        const Lesson written = lessonOf(app);

        app.click("Move earlier");
        QVERIFY(lessonOf(app).steps == (std::vector{written.steps[1], written.steps[0]}));
        app.type("p", "9");
        app.click("Update step");
        QCOMPARE(lessonOf(app).steps[0].scenario.model.controller.p, 9.0);
        app.click("Delete step");
        QVERIFY(lessonOf(app).steps == std::vector{written.steps[0]} && app.scenario().model.controller.p == 2);
        QVERIFY(!app.find("Delete step")->isEnabled());

        // From inside a field too, which has no history of its own.
        app.find("Step text")->setFocus();
        for (int edits = 0; edits < 4; ++edits)
            app.press(QKeySequence::Undo);
        QVERIFY(lessonOf(app) == written);
        QCOMPARE(app.find<QPlainTextEdit>("Step text")->toPlainText(), "Faster.");

        app.document.history().setIndex(0);
        QVERIFY(app.document.lesson() == nullptr && app.scenario() == preset("fig6b"));
        QVERIFY(app.tryFind("Step text") == nullptr);
    }

    void aLessonInTheWritingSurvivesACrash() {
        const QDir copies(m_sandbox.path("data/gainplane/gainplane/recovery"));
        QDir(copies).removeRecursively();
        Lesson written;
        {
            const Driver crashing(preset("fig6b"));
            writeTwoSteps(crashing);
            written = lessonOf(crashing);
            QTRY_VERIFY(!copies.entryList({"*.lesson"}).isEmpty());
            QTest::qWait(1100); // the copy follows within a second
        }

        Driver app(preset("fig3a"));
        app.window.files().offerRecovery();
        VERIFY_CONTAINS(app.textOf("notice"), "on the lesson \"Slow, <fast>\"");
        QTest::mouseClick(app.window.findChild<Banner*>()->findChild<QPushButton*>(), Qt::LeftButton);
        QVERIFY(lessonOf(app) == written && app.window.isWindowModified());
        QCOMPARE(app.textOf("stepNumber"), "step 2 of 2");
    }

    void anEditedLessonIsNotLeftWithoutAQuestion() {
        const Driver app(preset("fig6b"));
        app.trigger("lesson 2");
        app.trigger("editLesson");
        app.type("Lesson title", "Mine");

        for (const char* command : {"preset fig3a", "lesson 1", "new"}) {
            QVERIFY(Driver::answering(QMessageBox::Cancel, [&] { app.trigger(command); }));
            QCOMPARE(lessonOf(app).title, "Mine");
        }
        QVERIFY(lessonOf(app).steps == builtInLessons()[1].steps);
    }

    void tryingALessonOutDoesNotRewriteIt() {
        Driver app(preset("fig6b"));
        writeTwoSteps(app);
        const Lesson written = lessonOf(app);
        app.click("Done editing");
        app.type("p", "50");

        QVERIFY(app.window.files().saveLessonTo(m_sandbox.file("tried.json")));
        QVERIFY(readDocument(m_sandbox.file("tried.json")).lesson == written);
    }

    void aStepThatWasEditedByHandIsNotOverwritten() {
        const FilePath file = m_sandbox.file("shared.json");
        Driver app(preset("fig6b"));
        writeTwoSteps(app);
        QVERIFY(app.window.files().saveLessonTo(file));

        Lesson byHand = lessonOf(app);
        byHand.steps[1].scenario.model.controller.p = 3.5;
        writeFile(file, writeLesson(byHand));
        app.trigger("save");
        VERIFY_CONTAINS(app.textOf("notice"), "has changed in the lesson's file");
        QCOMPARE(readBytes(file), writeLesson(byHand));
    }

    void theViewOfADiscardedLessonIsStillUnsaved() {
        const Driver app(preset("fig6b"));
        writeTwoSteps(app);
        app.click("Done editing");
        QVERIFY(Driver::answering(QMessageBox::Discard, [&app] { app.click("End lesson"); }));
        QVERIFY(app.document.lesson() == nullptr && app.window.isWindowModified());
    }

    void leavingAStepWhileEditingKeepsItsChangedView() {
        const Driver app(preset("fig6b"));
        writeTwoSteps(app);
        app.type("p", "8");
        QCOMPARE(app.textOf("stepNumber"), "step 2 of 2, view changed");
        app.click("Previous step");
        QCOMPARE(lessonOf(app).steps[1].scenario.model.controller.p, 8.0);
        QCOMPARE(app.textOf("stepNumber"), "step 1 of 2");

        app.click("Next step");
        app.type("p", "9");
        app.click("Done editing");
        QCOMPARE(lessonOf(app).steps[1].scenario.model.controller.p, 9.0);
        QVERIFY(app.workspace.prediction.hidesAnswers());
    }
};

ENLIST_SUITE(LessonWritingTest)
#include "LessonWritingTest.moc"
