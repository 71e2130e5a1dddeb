#include "tests/support/Driver.h"
#include "tests/support/Suite.h"
#include "ui/plots/GamesPlot.h"

#include <QMenu>
#include <QPushButton>

using namespace gainplane;
using namespace gainplane::testing;

class UnknownGameTest : public QObject {
    Q_OBJECT

    Sandbox m_sandbox;

private slots:
    void aRangeIsTypedDraggedChosenAndRemoved() {
        const Driver app(preset("fig3b"));
        app.type("payoff a", "0,8 to 1,3");
        QVERIFY(app.scenario().ranges.at(Setting::A) == (Range{0.8, 1.3}) && app.scenario().model.game.a == 1);

        QWidget* slider = app.find("delta slider");
        const QPoint middle = slider->rect().center();
        QTest::mousePress(slider, Qt::LeftButton, Qt::ShiftModifier, middle - QPoint(25, 0));
        Driver::hover(slider, middle, Qt::LeftButton);
        QTest::mouseRelease(slider, Qt::LeftButton, Qt::ShiftModifier, middle);
        const Range dragged = app.scenario().ranges.at(Setting::Delta);
        QVERIFY(dragged.low < 0.4 && dragged.high > 0.45 && app.scenario().model.controller.delta == 0.4);

        app.open("Ranges");
        QMenu* menu = app.find<QPushButton>("Add a range")->menu();
        menu->popup({});
        QCOMPARE(menu->actions().at(3)->text(), "x(0) start");
        menu->setActiveAction(menu->actions().at(3));
        QTest::keyClick(menu, Qt::Key_Return);
        QVERIFY(app.scenario().ranges.at(Setting::X0).contains(0.7));

        app.type("range of a", "2 to 1");
        VERIFY_CONTAINS(app.textOf("error"), "low end first");
        QCOMPARE(app.scenario().ranges.at(Setting::A).high, 1.3);

        app.click("Remove the range of a");
        QCOMPARE(app.scenario().ranges.size(), 2U);
        app.document.history().setIndex(0);
        QVERIFY(app.scenario() == preset("fig3b"));
    }

    void aClickOnTheWorstRunGoesThereAndUndoComesBack() {
        const Driver app(preset("unknown-game"));
        app.settle();
        VERIFY_CONTAINS(app.textOf("worstCase"), "peak gain 10\nat a = 1.3, d = 0.9, x(0) = 0.8");

        QTest::mouseClick(app.plane(), Qt::LeftButton, {}, app.pixelOf(0.4, 10.02));
        app.settle();
        QVERIFY(app.scenario().model.game.a == 1.3 && app.scenario().starts.size() == 1);
        VERIFY_NEAR(app.shown().runs[0].trajectory->measures.peakGain, 10.02, 0.01);
        app.trigger("undo");
        QVERIFY(app.scenario() == preset("unknown-game"));
    }

    void theWorstCaseOfAnEarlierScenarioIsNotAdopted() {
        const Driver app(preset("unknown-game"));
        app.settle();
        const Case old = app.shown().rangeView->worstRuns.front().found.at;
        app.document.edit("Drop a range", [](Scenario& scenario) { scenario.ranges.erase(Setting::A); });
        app.workspace.goTo(old);
        QCOMPARE(app.scenario().model.game.a, 1.0);

        app.workspace.results.stop();
        QVERIFY(app.workspace.results.exploration()->rangeView == nullptr);
    }

    void theEnvelopeHoldsTheNominalRun() {
        const Driver app(preset("unknown-game"));
        app.settle();
        const std::vector<RangeView::Slice>& slices = app.shown().rangeView->envelope;
        QVERIFY(slices.size() > 100);
        for (const auto& [time, envelope] : slices) {
            const Point nominal = app.shown().runs[0].trajectory->path.at(time);
            QVERIFY(envelope.u.contains(nominal.u) && envelope.v.contains(nominal.v));
        }
    }

    void theVerdictNamesACaseAndMendCoversIt() {
        const Driver app(preset("unknown-game"));
        app.type("payoff a", "0.8 to 1.5");
        app.settle();
        VERIFY_CONTAINS(app.textOf("plainVerdict"), "not guaranteed at a = 1.5, d = 0.9");
        app.click("mend");
        app.settle();
        VERIFY_CONTAINS(app.textOf("plainVerdict"), "throughout the ranges");
    }

    void theMapOfGamesFollowsTheControllerAndMovesTheGame() {
        const Driver app(preset("unknown-game"));
        app.open("Games");
        auto* map = app.find<GamesPlot>("Map of games");
        QTRY_VERIFY(map->scene().guaranteed != nullptr);
        const auto before = map->scene().guaranteed;
        app.type("delta", "0.2");
        QTRY_VERIFY(map->scene().guaranteed != before);

        app.settle();
        Driver::drag(map, map->frame().pixel(1, 1).toPoint(), map->frame().pixel(-1, 0.5).toPoint());
        const Scenario& moved = app.scenario();
        VERIFY_NEAR(moved.model.game.a - moved.model.game.c, -1, 0.06);
        VERIFY_NEAR(moved.ranges.at(Setting::A).size(), 0.5, 1e-9);
        QVERIFY(moved.ranges.at(Setting::A).contains(moved.model.game.a));
        app.trigger("undo");
        QVERIFY(app.scenario().model.game == coordination);
    }

    void theSearchAdoptsASettingForAllCases() {
        Scenario scenario = preset("unknown-game");
        scenario.view.page = Page::Tune;
        for (SweepAxis& axis : scenario.sweep.axes)
            axis.count = 16;
        const Driver app(scenario);
        app.clickText("Find the best");
        QTRY_VERIFY_WITH_TIMEOUT(app.textOf("finding").contains("least worst effort"), 300'000);
        QCOMPARE(app.scenario().model.controller.p, 3.857);
    }

    void thePlanIsALayerWithWords() {
        const Driver app(preset("fig3b"));
        app.trigger("plan");
        app.settle();
        app.open("Cheapest plan");
        VERIFY_CONTAINS(app.textOf("plan"), "do the job for 1.63");
    }
};

ENLIST_SUITE(UnknownGameTest)
#include "UnknownGameTest.moc"
