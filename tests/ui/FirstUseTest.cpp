#include "core/io/Library.h"
#include "tests/support/Driver.h"
#include "tests/support/Suite.h"
#include "ui/document/Strings.h"
#include "ui/widgets/ToolButton.h"
#include "ui/window/ExampleGroups.h"
#include "ui/window/Gallery.h"

#include <QDialogButtonBox>
#include <QMenu>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QSettings>
#include <QSvgRenderer>

using namespace gainplane;
using namespace gainplane::testing;

class FirstUseTest : public QObject {
    Q_OBJECT

    Sandbox m_sandbox;

private slots:
    void init() { QSettings().clear(); }

    void theWelcomeStaysUntilItHasLedSomewhere() {
        QVERIFY(Driver(preset("set-point")).tryFind("welcome") != nullptr);
        {
            const Driver app(preset("set-point"));
            app.click("Take the first lesson");
            VERIFY_CONTAINS(app.textOf("title"), "The three classes of games");
            QVERIFY(app.tryFind("welcome") == nullptr);
        }
        QVERIFY(Driver(preset("set-point")).tryFind("welcome") == nullptr);
    }

    void aGameOfOnesOwnCanBeCorrectedUntilItReads() {
        const Driver app(preset("set-point"));
        QStringList attempts{"4 0\n3", "4\t0\n3\t3"};
        QString refusal;
        const auto type = [&](QWidget& dialog) {
            refusal = dialog.findChild<QLabel*>("error")->text();
            dialog.findChild<QPlainTextEdit*>()->setPlainText(attempts.takeFirst());
            dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->click();
        };
        Driver::withDialogs(type, [&app] { app.click("Paste your own game"); });

        QVERIFY(!refusal.isEmpty());
        QVERIFY(app.scenario().model.game == (Game{4, 0, 3, 3}));
        QTRY_VERIFY_WITH_TIMEOUT(
            app.textOf("plainVerdict").contains("works: from any mix, it ends with everyone choosing action 1"),
            60'000);
    }

    void everyExampleStandsUnderOneQuestion() {
        std::vector<std::string> grouped;
        for (const ExampleGroup& group : exampleGroups())
            grouped.insert(grouped.end(), group.presets.begin(), group.presets.end());
        QVERIFY(std::ranges::is_permutation(grouped, presets(), {}, {}, &Preset::name));
    }

    void everyCardHasAPictureOfItsOwn() {
        Gallery gallery({}, nullptr);
        gallery.show();
        QTRY_COMPARE_WITH_TIMEOUT(gallery.thumbnailsDrawn(), presets().size(), 300'000);

        std::vector<QImage> pictures;
        for (const Preset& example : presets()) {
            const QImage picture =
                gallery.findChild<QWidget*>("card " + asText(example.name))->grab({8, 8, 224, 112}).toImage();
            QVERIFY2(!picture.allGray() && std::ranges::count(pictures, picture) == 0, example.name.c_str());
            pictures.push_back(picture);
        }
    }

    void anExampleIsChosenFromTheKeyboard() {
        const Driver app(preset("set-point"));
        const auto chooseSecondOfSecondRow = [](QWidget& dialog) {
            QTest::keyClick(dialog.focusWidget(), Qt::Key_Tab);
            QTest::keyClick(dialog.focusWidget(), Qt::Key_Down);
            QTest::keyClick(dialog.focusWidget(), Qt::Key_Space);
        };
        Driver::withDialogs(chooseSecondOfSecondRow, [&app] { app.press({"Ctrl+Shift+O"}); });
        QVERIFY(app.scenario() == preset("fig3b"));
    }

    void everyToolHasAnIconATipAndAPlaceInTheMenus() {
        const Driver app(preset("set-point"));
        const QSvgRenderer icons(QString(":/icons.svg"));
        int commands = 0;
        for (const ToolButton* button : app.find("tools")->findChildren<ToolButton*>()) {
            QVERIFY2(!button->toolTip().isEmpty(), qPrintable(button->text()));
            if (const QAction* command = button->defaultAction()) {
                const auto isMenu = [](const QObject* holder) { return holder->inherits("QMenu"); };
                QVERIFY2(icons.elementExists(command->objectName()) &&
                             std::ranges::any_of(command->associatedObjects(), isMenu),
                         qPrintable(button->text()));
                ++commands;
            }
        }
        QVERIFY(commands > 12);

        app.click("Tune");
        QVERIFY(app.scenario().view.page == Page::Tune && app.tryFind("Fill") == nullptr);
    }

    void tabReachesEveryControl() {
        const Driver app(preset("delay"));
        std::set<const QWidget*> reached;
        while (reached.insert(app.window.focusWidget()).second)
            app.press({"Tab"});

        for (const char* name :
             {"payoff d", "target slider", "phi", "Population section", "cap", "Add a shock", "Phase plane", "Play",
              "Why section", "Trajectories", "Equilibria section", "Browse the examples"})
            QVERIFY2(reached.contains(app.find(name)), name);
    }

    void aSectionOpensInPlaceOfAnotherWhichComesBack() {
        const Driver app(preset("fig3b"));
        QVERIFY(app.tryFind("Plot of the rate φ") != nullptr);
        app.open("Limits");
        QVERIFY(app.tryFind("delay") != nullptr && app.tryFind("Plot of the rate φ") == nullptr);
        app.click("Limits section");
        QVERIFY(app.tryFind("delay") == nullptr && app.tryFind("Plot of the rate φ") != nullptr);

        app.workspace.selection.set(Selected::equilibrium(0));
        QVERIFY(app.tryFind("equilibriumDetails") != nullptr);
    }

    void theHelpAndTheNetworkStandBesideThePlane() {
        const Driver app(preset("small-world"));
        QVERIFY(app.tryFind("Agents") != nullptr && !app.workspace.playback.progress());

        app.press({"Shift+F1"});
        app.settle();
        const auto onScreen = [](const QWidget* widget) {
            return QRect(widget->mapToGlobal(QPoint()), widget->size());
        };
        QVERIFY(!onScreen(app.find("The model")).intersects(onScreen(app.plane())));
        QCOMPARE(app.window.size(), QSize(1280, 720));

        app.press({"Esc"});
        QVERIFY(app.tryFind("The model") == nullptr && app.tryFind("plainVerdict") != nullptr);
    }

    void theHelpMakesWayForWhatItWouldHide() {
        const Driver app(preset("fig6b"));
        for (const auto& [command, control] : {std::pair{"addStart", "New start"},
                                               {"predict", "reveal"},
                                               {"lesson 2", "Next step"},
                                               {"editLesson", "Step text"}}) {
            app.trigger("model");
            app.trigger(command);
            QVERIFY2(app.tryFind(control) != nullptr, command);
        }

        app.trigger("present");
        app.trigger("model");
        app.press({"Esc"});
        QVERIFY(app.tryFind("The model") == nullptr && app.workspace.isPresenting());
    }

    void playbackShowsThePeopleWhereverThePlaneIs() {
        Driver app(preset("fig6b"));
        app.workspace.selection.set(Selected::equilibrium(0));
        app.workspace.playback.seek(0.5);
        app.present();
        QVERIFY(app.tryFind("People") != nullptr);

        app.trigger("present");
        app.trigger("bifurcate");
        QVERIFY(app.tryFind("People") == nullptr);

        app.trigger("explore");
        app.workspace.playback.stop();
        QVERIFY(app.tryFind("People") == nullptr && app.tryFind("equilibriumDetails") != nullptr);
    }
};

ENLIST_SUITE(FirstUseTest)

#include "FirstUseTest.moc"
