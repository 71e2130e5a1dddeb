#include "tests/support/Driver.h"
#include "tests/support/Suite.h"
#include "ui/document/Strings.h"
#include "ui/panels/PageTable.h"
#include "ui/plots/LayerTable.h"
#include "ui/plots/MapPlot.h"
#include "ui/plots/TradeOffPlot.h"

#include <QAbstractButton>
#include <QAbstractItemView>
#include <QCheckBox>
#include <QClipboard>
#include <QComboBox>
#include <QPushButton>
#include <QScrollArea>
#include <QScrollBar>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

Scenario smallFigure4() {
    Scenario scenario = preset("fig4");
    for (SweepAxis& axis : scenario.sweep.axes)
        axis.count = 48;
    return scenario;
}

} // namespace

class PanelsTest : public QObject {
    Q_OBJECT

    Sandbox m_sandbox;

private slots:
    void fieldsReadNumbersAndKeepTheLastValidValue() {
        const Driver app(preset("fig6b"));
        app.type("p", "1,5");
        QCOMPARE(app.scenario().model.controller.p, 1.5);
        for (const auto& [text, cause] :
             {std::pair{"1,000", "ambiguous"}, {"2e6", "from 0 to 1e6"}, {"2x", "character 2"}}) {
            app.type("p", text);
            VERIFY_CONTAINS(app.textOf("error"), cause);
            QCOMPARE(app.scenario().model.controller.p, 1.5);
        }
        app.press({"Esc"});
        QCOMPARE(app.find<QLineEdit>("p")->text(), "1.5");
        QCOMPARE(app.textOf("error"), "");
        app.press(QKeySequence::Undo);
        QCOMPARE(app.find<QLineEdit>("p")->text(), "2");
    }

    void typingTakesEffectWithoutReturn() {
        const Driver app(preset("fig6b"));
        auto* field = app.find<QLineEdit>("payoff d");
        field->selectAll();
        QTest::keyClicks(field, "4");
        QTRY_COMPARE(app.textOf("gameClass"), "Coordination, x* = 0.5");
        field->setFocus();
        app.press({"Ctrl+F"});
        QCOMPARE(app.document.history().undoText(), "Change the view");
    }

    void aBadFormulaLeavesThePicture() {
        const Driver app(preset("fig6b"));
        app.choose("phi", "formula");
        app.type("formula", "p(x−x̄)");
        app.type("formula", "1/(x-0.3)");
        VERIFY_CONTAINS(app.textOf("error"), "undefined at x = 0.3");
        app.settle();
        QCOMPARE(app.shown().scenario.model.controller.phi, "p(x−x̄)");
        QVERIFY(app.tryFind("q slider") == nullptr);
        app.type("formula", "q*x");
        QVERIFY(app.tryFind("q slider") != nullptr && app.tryFind("p slider") == nullptr);
    }

    void aMatrixCanBePasted() {
        const Driver app(preset("fig6b"));
        QApplication::clipboard()->setText("0\t1\r\n2,5\t0\r\n");
        app.find("payoff b")->setFocus();
        app.press(QKeySequence::Paste);
        QVERIFY(app.scenario().model.game == (Game{0, 1, 2.5, 0}));
        QApplication::clipboard()->setText("[1 0; 0 7]");
        app.plane()->setFocus();
        app.press(QKeySequence::Paste);
        QCOMPARE(app.scenario().model.game.d, 7.0);
        VERIFY_CONTAINS(app.textOf("notice"), "row by row: [1 0; 0 7]");
    }

    void anAmbiguousMatrixIsAskedAbout() {
        const Driver app(preset("fig6b"));
        QApplication::clipboard()->setText("\tC\tD\nC\t3,3\t0,5\nD\t5,0\t1,1");

        for (const auto& [words, game] :
             {std::pair{"Reading &1", Game{3, 0, 5, 1}}, {"Reading &2", Game{3.3, 0.5, 5, 1.1}}}) {
            const auto respond = [wanted = words](QWidget& dialog) {
                for (QPushButton* button : dialog.findChildren<QPushButton*>())
                    if (button->text().contains(wanted))
                        button->click();
            };
            Driver::withDialogs(respond, [&app] { app.trigger("paste"); });
            QVERIFY(app.scenario().model.game == game && app.scenario().actions[1] == "D");
        }
    }

    void anExamplesWordsGoWithItsModel() {
        const Driver app(preset("fig6b"));
        app.type("p", "3");
        QVERIFY(!app.textOf("title").isEmpty());
        app.choose("phi", "cubic");
        QCOMPARE(app.textOf("title") + app.textOf("note"), "");

        app.document.edit("Rename", [](Scenario& scenario) { scenario.title = "Mine"; });
        app.type("payoff a", "5");
        QCOMPARE(app.textOf("title"), "Mine");
    }

    void tuningAlwaysHasAStartToEdit() {
        const Driver app(preset("fig6b"));
        app.trigger("new");
        app.trigger("tune");
        QCOMPARE(app.scenario().starts.size(), 1U);

        app.type("Swept start", "0.6, 2");
        app.settle();
        QVERIFY(app.workspace.results.sweepMaps()->request.plan.start == (Start{0.6, 2}));
        QCOMPARE(app.shown().runs.size(), 1U);
    }

    void aMendWidensTheRangeBeingTuned() {
        Scenario scenario = smallFigure4();
        scenario.model = modelOf({2, 0, 0, 1}, "G4", "threshold");
        scenario.model.controller.delta = 0.27;
        scenario.model.controller.q = 0.25;
        const Driver app(scenario);

        app.open("Why");
        VERIFY_CONTAINS(app.find<QPushButton>("mend")->text(), "raise p to 60");
        app.click("mend");
        QCOMPARE(app.scenario().model.controller.p, 60.0);
        QCOMPARE(app.scenario().sweep.axes[0].range.high, 240.0);
    }

    void aFewHugeCellsDoNotDrownTheMaps() {
        Scenario scenario = smallFigure4();
        scenario.model = modelOf({2, 0, 0, 1}, "G4", "threshold");
        scenario.model.controller.delta = 0.27;
        scenario.sweep.goal.constraints[Measure::PeakGain] = 100;
        const Driver app(scenario);

        const SweepMaps& sweepMaps = *app.workspace.results.sweepMaps();
        for (const SweepMaps::Map& map : sweepMaps.maps) {
            const auto onScale =
                std::ranges::count_if(map.image.shades, [](int shade) { return shade < CellImage::scaleSteps; });
            const auto darkest = std::ranges::count_if(
                map.image.shades, [](int shade) { return shade < CellImage::scaleSteps / 20; });
            QVERIFY(map.image.hasShade[CellImage::aboveScale] && darkest < onScale / 2);
        }
        QVERIFY(!sweepMaps.limitContours.empty());
        QVERIFY(app.find<TradeOffPlot>("Trade-off plot")
                    ->frame()
                    .y.valueAt(app.find<TradeOffPlot>("Trade-off plot")->frame().y.range.high) < 1e3);
    }

    void anUntickedBoxShowsInTheDarkTheme() {
        const Driver app(smallFigure4());
        app.trigger("dark");
        auto* box = app.find<QCheckBox>("second map logarithmic");
        const QImage indicator = box->grab({0, 0, 14, box->height()}).toImage();
        app.trigger("dark");

        int lightest = 0;
        for (int x = 0; x < indicator.width(); ++x)
            lightest = std::max(lightest, indicator.pixelColor(x, indicator.height() / 2).lightness());
        QVERIFY(!box->isChecked() && lightest > 120);
    }

    void mendingAndDesigningGiveAGuarantee() {
        const Driver app(preset("fig2b"));
        VERIFY_CONTAINS(app.textOf("verdict"), "Impossible");
        app.find("mend")->setFocus();
        app.press({"Space"});
        app.settle();
        VERIFY_CONTAINS(app.textOf("verdict"), "Guaranteed by Theorem 3");
        QVERIFY(app.scenario().starts[0].g > 0);
        app.press(QKeySequence::Undo);
        app.type("target", "0.3");
        app.click("Design a controller");
        QTRY_VERIFY_WITH_TIMEOUT(app.textOf("verdict").contains("Guaranteed by Theorem 4"), 60'000);
        app.settle();
        for (const Run& run : app.shown().runs)
            QVERIFY(run.trajectory->measures.reached());
    }

    void aMapShowsAndAdoptsASetting() {
        const Driver app(smallFigure4());
        auto* map = app.find<MapPlot>("First map");
        const QPoint there = map->frame().pixelOfValues(6, 2).toPoint();
        Driver::hover(map, there);
        QTRY_VERIFY(app.workspace.results.preview());
        const SweepPlan cell = app.workspace.results.sweepMaps()->request.plan.at({6, 2});
        VERIFY_NEAR(app.textOf("readout").section("peak gain ", 1).section(',', 0, 0).toDouble(),
                    simulate(cell.model, cell.start).measures.peakGain, 0.02);
        const SweepMapsPtr before = app.workspace.results.sweepMaps();
        Driver::drag(map, map->frame().pixelOfValues(2, 3).toPoint(), there);
        app.settle();
        VERIFY_NEAR(app.scenario().model.controller.p, 6, 0.06);
        VERIFY_NEAR(app.scenario().model.controller.q, 2, 0.03);
        QVERIFY(app.workspace.results.sweepMaps() == before);
        app.press(QKeySequence::Undo);
        QVERIFY(app.scenario() == smallFigure4());
    }

    void aPointOfTheFrontCanBeAdopted() {
        const Driver app(smallFigure4());
        const SweepMaps& sweepMaps = *app.workspace.results.sweepMaps();
        const Measures aim = sweepMaps.sweep->cells[sweepMaps.front[sweepMaps.front.size() / 2]];
        auto* plot = app.find<TradeOffPlot>("Trade-off plot");
        QTest::mouseClick(plot, Qt::LeftButton, {}, plot->pixelOf(aim).toPoint());
        app.settle();
        VERIFY_NEAR(app.shown().runs[0].trajectory->measures.effort / aim.effort, 1, 0.02);
    }

    void failuresStayOutOfTheColourRange() {
        const Driver app(smallFigure4());
        app.open("Horizon");
        app.type("horizon", "8");
        app.settle();
        const SweepMaps& sweepMaps = *app.workspace.results.sweepMaps();
        const double cheapest = std::ranges::min(sweepMaps.sweep->cells, {}, &Measures::effort).effort;
        const AxisScale scale = sweepMaps.maps[0].image.scale.value_or(AxisScale());
        QVERIFY(sweepMaps.maps[0].image.hasShade[CellImage::shadeOf(Outcome::Unsettled)]);
        QVERIFY(scale.valueAt(scale.range.low) > 1.5 * cheapest);
    }

    void oneSettingGivesALine() {
        const Driver app(smallFigure4());
        app.choose("second axis setting", "nothing");
        app.settle();
        QCOMPARE(app.workspace.results.sweepMaps()->sweep->cells.size(), 48U);
        app.type("first axis low", "20");
        VERIFY_CONTAINS(app.textOf("error"), "low end first");
    }

    void findsTheBest() {
        const Driver app(smallFigure4());
        app.type("peak gain limit", "4");
        app.click("Find the best");
        QTRY_VERIFY_WITH_TIMEOUT(app.textOf("finding").contains("7.0375, at p = 10, q = 0.3324."), 300'000);
        VERIFY_NEAR(app.scenario().model.controller.q, 0.3324, 1e-4);
    }

    void everyRowOfTheTablesReachesTheWindow() {
        Scenario scenario = smallFigure4();
        scenario.model.controller.matrix = {MatrixKind::G3G4};
        scenario.model.controller.phi = "p*(x^q-delta^q)*2pivot";
        scenario.model = limited(under(scenario.model, "logit"), {.period = 1});
        scenario.model.population.size = 30;
        scenario.model.population.network.kind = NetworkKind::SmallWorld;
        scenario.model.runs = 2;
        scenario.sweep.axes[0].count = scenario.sweep.axes[1].count = 6;
        Driver app(scenario);
        app.settle();
        app.open("Axes");
        const auto* axis = app.find<QComboBox>("first axis setting");

        for (const SettingRow& row : settingTable) {
            QVERIFY(axis->findText(asText(labelOf(row.id))) >= 0);
            if (!row.slider)
                continue;

            for (const char* section : {"Population", "Groups", "Limits", "Horizon"})
                if (app.tryFind(filled("%1 slider", row.key)) == nullptr)
                    app.open(section);

            // The far end of a slider can stand for "none".
            const bool goesUp = row.defaultName.empty();
            QTest::keyClick(app.find(filled("%1 slider", row.key)), goesUp ? Qt::Key_End : Qt::Key_PageDown);
            const double value = valueOf(row.id, app.scenario().model);
            QVERIFY2(goesUp ? value == row.slider->range.high : value < valueOf(row.id, scenario.model),
                     row.key.data());
            app.trigger("undo");
        }

        app.document.edit("data", [](Scenario& edited) { edited.data = preset("from-data").data; });
        app.settle();
        for (const PageRow& page : pageTable()) {
            app.trigger(asText(pageNames[page.id]));
            QVERIFY(app.scenario().view.page == page.id);
            app.trigger("focusPlane");
            QVERIFY(qobject_cast<Plot*>(app.window.focusWidget()) != nullptr &&
                    app.window.focusWidget()->isVisible());
        }

        scenario.data = app.scenario().data;
        for (const FigureRow& row : figureTable) {
            Figure figure = Figure::compute(
                row.id, row.page != Page::Explore || !row.need.text.empty() ? scenario : preset("fig6b"));
            figure.size = {400, 300};
            const QImage picture = figure.toImage();
            QVERIFY2(!picture.allGray(), row.key.data());
        }
    }

    void everyLayerChangesThePlane() {
        const Driver app(preset("fig6b"));

        for (const LayerRow& layer : layerTable()) {
            const QImage before = app.plane()->grab().toImage();
            app.trigger(asText(layerNames[layer.id]));
            app.settle();
            QVERIFY2(app.plane()->grab().toImage() != before, layer.text);

            app.trigger("undo");
            app.settle();
        }
    }
};

ENLIST_SUITE(PanelsTest)
#include "PanelsTest.moc"
