#include "core/io/Files.h"
#include "tests/support/Driver.h"
#include "tests/support/Suite.h"
#include "ui/document/Strings.h"
#include "ui/window/Placement.h"

#include <QDir>
#include <QFileDialog>
#include <QScreen>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

void launchAt(const Driver& app, double x, double g) {
    QTest::mouseClick(app.plane(), Qt::LeftButton, {}, app.pixelOf(x, g));
    app.settle();
}

/// New, an edit, a start and a pin, none of which is in any file.
Scenario makeUntitledWork(const Driver& app) {
    app.trigger("new");
    app.settle();
    app.type("payoff a", "2.5");
    launchAt(app, 0.7, 1);
    app.trigger("pin");
    return app.scenario();
}

const Scenario& viewOfStep(const Driver& app, std::size_t step) {
    return app.document.lesson()->content->steps.at(step).scenario;
}

} // namespace

class NothingLostTest : public QObject {
    Q_OBJECT

    Sandbox m_sandbox;

private slots:
    void init() { QDir(m_sandbox.path("data")).removeRecursively(); }

    void aStepKeepsTheStartThatWasClickedForIt() {
        Driver app(preset("fig6b"));
        app.trigger("new");
        app.settle();
        app.press({"Ctrl+L"});
        QTest::keyClicks(app.find("Step text"), "One.");
        app.settle();
        launchAt(app, 0.7, 1);
        app.click("Add step");

        // The second step is so far only a copy, so a change is meant for it too.
        app.type("p", "3");
        app.click("Add step");
        QVERIFY(app.window.files().saveLessonTo(m_sandbox.file("lesson.json")));

        const Lesson saved = readDocument(m_sandbox.file("lesson.json")).lesson.value();
        QVERIFY(saved.steps.size() == 3 && saved.steps[0].text == "One." &&
                saved.steps[0].scenario.starts.size() == 1);
        QVERIFY(saved.steps[0].scenario.model.controller.p == 1 && saved.steps[1].scenario.model.controller.p == 3);
    }

    void theOtherMeaningOfAChangedViewIsOneClickAway() {
        const Driver app(preset("fig6b"));
        app.press({"Ctrl+L"});
        app.type("p", "7");
        app.click("Add step");
        QCOMPARE(app.textOf("notice"), "Step 1 keeps its earlier view.");
        app.clickText("Give it this view too");
        QCOMPARE(viewOfStep(app, 0).model.controller.p, 7.0);

        app.type("p", "9");
        app.click("Add step");
        QCOMPARE(viewOfStep(app, 1).model.controller.p, 9.0);
        app.clickText("Keep its earlier view");
        QVERIFY(viewOfStep(app, 1).model.controller.p == 7 && viewOfStep(app, 2).model.controller.p == 9);
    }

    void workThatOnlyUndoHoldsIsAskedAboutAtExit() {
        for (const char* cover : {"lesson 1", "preset fig3a"}) {
            Driver app(preset("fig6b"));
            const Scenario work = makeUntitledWork(app);
            app.trigger(cover);
            app.trigger("preset fig3b");
            QVERIFY(Driver::answering(QMessageBox::Cancel, [&app] { app.press({"Ctrl+Q"}); }) &&
                    app.window.isVisible());

            const FilePath file = m_sandbox.file(concat(cover, ".json"));
            const auto save = [&file](QWidget& dialog) {
                if (auto* question = qobject_cast<QMessageBox*>(&dialog))
                    return question->button(QMessageBox::Save)->click();
                dialog.findChild<QLineEdit*>("fileNameEdit")->setText(pathText(file));
                dynamic_cast<QDialog&>(dialog).accept();
            };
            Driver::withDialogs(save, [&app] { app.window.close(); });
            QVERIFY(!app.window.isVisible() && scenarioFrom(readBytes(file)) == work);
        }
    }

    void whatWasSavedDiscardedOrOnlyLookedAtIsNotAskedAbout() {
        Driver app(preset("fig6b"));
        app.trigger("logGain");
        app.trigger("preset fig3a");
        app.type("p", "3");
        QVERIFY(Driver::answering(QMessageBox::Discard, [&app] { app.trigger("new"); }));

        app.type("p", "4");
        app.trigger("lesson 2");
        app.trigger("undo");
        QVERIFY(app.window.files().saveTo(m_sandbox.file("saved.json")));
        app.trigger("redo");
        QVERIFY(!Driver::answering(QMessageBox::Cancel, [&app] { app.window.close(); }) && !app.window.isVisible());
    }

    void workThatOnlyUndoHoldsSurvivesACrash() {
        const QDir copies(m_sandbox.path("data/gainplane/gainplane/recovery"));
        Scenario work;
        {
            const Driver crashing(preset("fig6b"));
            work = makeUntitledWork(crashing);
            crashing.trigger("lesson 1");
            QTRY_COMPARE(copies.entryList({"*.json"}).size(), 1);
        }

        Driver app(preset("fig3a"));
        app.window.files().offerRecovery();
        app.clickText("Restore");
        QVERIFY(app.scenario() == work);

        // Undoing the restoring leaves the work to Redo alone.
        app.trigger("undo");
        QVERIFY(Driver::answering(QMessageBox::Discard, [&app] { app.window.close(); }));
        QCOMPARE(copies.entryList(QDir::Files), QStringList());
    }

    void aControlThatGoesNeverHandsSpaceToAField() {
        int checked = 0;
        for (const char* page : {"bifurcate", "tune"}) {
            Scenario scenario = preset("delay");
            scenario.sweep.axes = {{Setting::P, {1, 2}, 2}};
            scenario.bifurcation = {Setting::Delay, {0, 1}, 2};
            const Driver app(scenario);
            app.trigger(page);

            std::vector<QWidget*> controls;
            std::ranges::copy_if(
                app.window.findChildren<QWidget*>(), std::back_inserter(controls), [](const QWidget* widget) {
                    return widget->isVisible() && (widget->inherits("QComboBox") || widget->inherits("QLineEdit"));
                });

            for (QWidget* control : controls) {
                app.trigger(page);
                control->setFocus();
                app.trigger("explore");
                QVERIFY2(control->isVisible() || app.plane()->hasFocus(), qPrintable(control->accessibleName()));
                checked += control->isVisible() ? 0 : 1;
            }
        }
        QVERIFY(checked > 10);
    }

    void spaceDoesNotBlankAField() {
        const Driver app(preset("fig6b"));
        auto* field = app.find<QLineEdit>("payoff a");
        field->setFocus(Qt::TabFocusReason);
        app.press({"Space"});
        QCOMPARE(field->text(), "1");
    }

    void theWindowOpensWhollyOnASmallerScreen() {
        const QRect screen = QGuiApplication::primaryScreen()->availableGeometry();
        for (const QRect& last : {QRect(screen.topLeft(), screen.size() * 1.2), screen.translated(300, 200)}) {
            QWidget before;
            before.setGeometry(last);
            QWidget now;
            placeOnScreen(now, before.saveGeometry());
            // Later versions of Qt leave a pixel on either side for the frame.
            QVERIFY(screen.contains(now.geometry()) && now.width() >= screen.width() - 2);
        }
    }
};

ENLIST_SUITE(NothingLostTest)
#include "NothingLostTest.moc"
