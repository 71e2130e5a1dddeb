#include "tests/support/Driver.h"
#include "tests/support/Suite.h"
#include "ui/plots/LayerTable.h"
#include "ui/plots/TimePlot.h"

#include <QAbstractButton>
#include <QCheckBox>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

QString legendOf(const Driver& app) {
    QStringList texts;
    for (const LegendEntry& entry : planeLegend(app.plane()->scene(), {}))
        texts << entry.text;
    for (const PlacedLabel& label : app.plane()->labels())
        texts << label.text;
    return texts.join(" | ");
}

QString textsOf(const Driver& app) {
    QStringList texts;
    for (const QLabel* label : app.window.findChildren<QLabel*>())
        if (label->isVisible())
            texts << label->text();
    return texts.join(" | ");
}

} // namespace

class BeyondIdealTest : public QObject {
    Q_OBJECT

    Sandbox m_sandbox;

private slots:
    void choosingThePivotedMatrixHoldsTheTarget() {
        Scenario scenario = preset("fig3a");
        scenario.model.target = 0.7;
        const Driver app(scenario);
        VERIFY_CONTAINS(app.textOf("verdict"), "Impossible");

        app.choose("matrix", "G2+G3");
        app.settle();
        VERIFY_CONTAINS(app.textOf("verdict"), "Guaranteed by Extension C");
        VERIFY_CONTAINS(legendOf(app), "pivot");
    }

    void thePopulationUnfoldsAndLeadsBack() {
        const Driver app(preset("fig6b"));
        QVERIFY(app.tryFind("protocol") == nullptr && app.tryFind("Back to the ideal loop") == nullptr);
        QCOMPARE(app.find("Population section")->accessibleDescription(), "infinite, imitating");

        app.open("Population");
        QVERIFY(app.tryFind("eta slider") == nullptr);
        app.choose("protocol", "logit");
        app.type("eta", "0.2");
        app.settle();
        QVERIFY(app.shown().scenario.model == under(preset("fig6b").model, "logit", 0.2));
        VERIFY_CONTAINS(app.textOf("verdict"), "Not guaranteed");

        app.click("Back to the ideal loop");
        QVERIFY(app.scenario().model == preset("fig6b").model);
    }

    void theIdealRunStandsBesideTheRealOne() {
        const Driver app(preset("logit-cycle"));
        const Run& run = app.shown().runs[0];
        VERIFY_NEAR(run.ideal->path.at(10).u, simulate(idealOf(app.scenario().model), run.start).path.at(10).u,
                    1e-4);
        VERIFY_CONTAINS(legendOf(app), "ideal loop");

        const QImage before = app.plane()->grab().toImage();
        app.trigger("ideal run");
        app.settle();
        QVERIFY(app.plane()->grab().toImage() != before && !legendOf(app).contains("ideal loop"));
    }

    void aLayerThatDoesNotApplySaysWhy() {
        const Driver app(preset("logit-cycle"));
        const auto entry = [&app](const char* command) { return app.window.findChild<QAction*>(command)->text(); };
        VERIFY_CONTAINS(entry("lyapunov"), "(V needs the ideal loop)");
        VERIFY_CONTAINS(entry("design"), "(needs the ideal loop)");
        QCOMPARE(entry("ideal run"), "&Ideal run");

        app.trigger("lyapunov");
        app.settle();
        VERIFY_CONTAINS(legendOf(app), "V needs the ideal loop");

        app.trigger("preset fig6b");
        app.settle();
        QCOMPARE(entry("lyapunov"), "Lyapunov function &V");
        VERIFY_CONTAINS(entry("ideal run"), "(this is the ideal loop)");
    }

    void eachPinnedProtocolHasItsOwnColour() {
        const Driver app(preset("protocols"));
        std::set<QRgb> colours;
        for (const Run& run : app.shown().runs) {
            colours.insert(app.plane()->scene().colourOf(run, {}).rgb());
            QVERIFY(run.trajectory->measures.reached());
        }
        QCOMPARE(colours.size(), protocols.size());
        VERIFY_CONTAINS(legendOf(app), "now: replicator");
    }

    void thePanelGivesTheMarginsAndTheTableTheCycle() {
        const Driver app(preset("delay"));
        VERIFY_CONTAINS(textsOf(app), "stable for delays up to 1.47");
        QVERIFY(!textsOf(app).contains("3.6")); // no period makes up for this delay
        VERIFY_CONTAINS(app.textOf("trajectoryDetails"), "It keeps swinging, with period");

        app.type("cap", "1.5");
        app.settle();
        VERIFY_CONTAINS(app.textOf("verdict"), "Impossible by reachability");
        app.type("floor", "2");
        VERIFY_CONTAINS(app.textOf("error"), "must be below the cap");
        app.press({"Esc"});
        app.type("cap", "none");
        QVERIFY(app.scenario().model == preset("delay").model);
    }

    void backwardTimeSaysWhyItIsOff() {
        const Driver app(preset("delay"));
        app.workspace.selection.set(Selected::run(0));
        QVERIFY(!app.find<QCheckBox>("Backward too")->isEnabled());
        app.trigger("backward");
        VERIFY_CONTAINS(app.textOf("notice"), "does not tell its past");
    }

    void shocksAreAddedAndDraggedOnTheTimeAxis() {
        const Driver app(preset("set-point"));
        auto* plot = app.find<TimePlot>("Plot of x(t)");
        const auto pixelAt = [plot](double time) { return plot->frame().pixelOfValues(time, 0.8).toPoint(); };

        QTest::mouseDClick(plot, Qt::LeftButton, {}, pixelAt(10));
        app.settle();
        VERIFY_NEAR(app.scenario().model.shocks.at(0).time, 10, 0.3);

        Driver::drag(plot, pixelAt(10), pixelAt(25));
        app.settle();
        VERIFY_NEAR(app.scenario().model.shocks.at(0).time, 25, 0.3);
        VERIFY_CONTAINS(legendOf(app), "after the last shock");

        app.open("Limits");
        app.type("shock 1 game", "0, 9, 1, 0");
        QVERIFY(gameInPlay(app.scenario().model, Point::of(0.5, 0), 30).game == (Game{0, 9, 1, 0}));
        app.click("Remove shock 1");
        QVERIFY(app.scenario().model.shocks.empty());
    }

    void theGainIsAStaircaseWithAHandfulOfUpdates() {
        const Driver app(preset("few-updates"));
        const Trajectory& run = *app.shown().runs[0].trajectory;
        QVERIFY(run.measures.reached() && run.updateTimes.size() >= 3 && run.updateTimes.size() < 10);
        for (const double time : run.updateTimes)
            VERIFY_NEAR(std::abs(run.path.at(time + 0.01).v - run.path.at(time - 0.01).v), 1, 1e-9);
    }

    void onlyFeedbackRidesOutTheShock() {
        const Driver app(preset("shock"));
        QCOMPARE(app.shown().runs[0].trajectory->measures.outcome, Outcome::Reached);
        QCOMPARE(app.shown().runs[1].trajectory->measures.outcome, Outcome::Elsewhere);
    }

    void basinsNameTheirCycle() {
        const Driver app(preset("logit-cycle"));
        app.trigger("basins");
        app.settle();
        VERIFY_CONTAINS(legendOf(app), "cycle: period 16.94");
    }

    void theDiagramNamesItsPointsAndAClickAdoptsAValue() {
        const Driver app(preset("delay"));
        app.trigger("bifurcate");
        app.type("diagram axis cells", "12");
        app.settle();
        VERIFY_CONTAINS(app.textOf("bifurcations"), "Hopf point at delay = 1.473");

        const DiagramPtr before = app.workspace.results.diagram();
        auto* plot = app.find<BifurcationPlot>("Bifurcations of x");
        QTest::mouseClick(plot, Qt::LeftButton, {}, plot->frame().pixelOfValues(1, 0.3).toPoint());
        app.settle();
        VERIFY_NEAR(app.scenario().model.controller.limits.delay, 1, 0.02);
        QVERIFY(app.workspace.results.diagram() == before);
    }
};

ENLIST_SUITE(BeyondIdealTest)
#include "BeyondIdealTest.moc"
