#include "tests/support/Driver.h"
#include "tests/support/Suite.h"
#include "ui/plots/PlaneLayers.h"
#include "ui/plots/SlicedDrawing.h"
#include "ui/plots/TimePlot.h"
#include "ui/widgets/ListTable.h"

#include <QSignalSpy>
#include <nlohmann/json.hpp>
#include <numeric>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

/// Of a shade that is not on the scale.
Outcome outcomeOfShade(int shade) {
    if (shade == CellImage::periodic)
        return Outcome::Unsettled;
    return shade >= CellImage::firstAttractor ? Outcome::Elsewhere
                                              : static_cast<Outcome>(shade - CellImage::scaleSteps);
}

} // namespace

class PlaneTest : public QObject {
    Q_OBJECT

    Sandbox m_sandbox;

private slots:
    void clickLaunchesAndTheViewFollows() {
        const Driver app(preset("fig3b"));
        const PlaneWindow before = app.plane()->scene().window;
        QTest::mouseClick(app.plane(), Qt::LeftButton, {}, app.pixelOf(0.97, 0.2));
        app.settle();
        const Run& run = app.shown().runs.at(1);
        VERIFY_NEAR(run.start.x, 0.97, 0.003);
        VERIFY_NEAR(run.start.g, 0.2, 0.02);
        QCOMPARE(disagreement(run.trajectory->measures, simulate(app.scenario().model, run.start).measures), "");
        QVERIFY(run.trajectory->measures.peakGain > before.g.range.high);
        QVERIFY(app.plane()->scene().window.g.range.high > run.trajectory->measures.peakGain);
        QCOMPARE(app.find<ListTable>("Trajectories")->currentIndex().row(), 1);
    }

    void theViewFollowsUntilTheUserTakesItOver() {
        const Driver app(preset("fig6b"));
        const auto showsPeak = [&app] {
            app.settle();
            return app.plane()->scene().window.g.range.high > app.shown().runs[0].trajectory->measures.peakGain;
        };

        app.trigger("lesson 3");
        app.trigger("nextStep");
        app.trigger("nextStep");
        app.type("p", "1.2");
        app.settle();
        QVERIFY(app.plane()->scene().window.g.range.high > app.shown().runs[1].trajectory->measures.peakGain);

        app.trigger("preset fig6b");
        app.settle();
        Driver::wheel(app.plane(), {200, 200}, 1);
        app.type("p", "200");
        QVERIFY(!showsPeak());
        app.trigger("home");
        QVERIFY(showsPeak());
        app.type("p", "2000");
        QVERIFY(showsPeak());
    }

    void theViewStandsStillDuringADrag() {
        const Driver app(preset("fig3b"));
        const PlaneWindow before = app.plane()->scene().window;
        auto* slider = app.find<Slider>("p slider");

        QTest::mousePress(slider, Qt::LeftButton, {}, {slider->width() - 5, 8});
        app.settle();
        QVERIFY(app.shown().runs[0].trajectory->measures.peakGain > before.g.range.high);
        QVERIFY(app.plane()->scene().window == before);

        const QSignalSpy frames(&app.workspace, &Workspace::sceneChanged);
        QTest::mouseRelease(slider, Qt::LeftButton);
        QVERIFY(app.plane()->scene().window == before);
        app.settle();
        QVERIFY(app.plane()->scene().window != before && frames.size() > 1);
        QCOMPARE(app.document.history().count(), 1);
    }

    void timePlotsHaveTheirOwnZoom() {
        const Driver app({.model = modelOf(dilemma, "0,0,1,1", "proportional", 1, 0.5, 1e5), .starts = {{0.2, 1}}});
        auto* plot = app.find<TimePlot>("Plot of x(t)");
        const PlaneWindow before = app.plane()->scene().window;

        // The envelope of a run too long to keep whole is filled from end to end.
        const QImage picture = plot->grab().toImage();
        for (int i = 1; i < 50; ++i)
            for (const double x : {0.23, 0.5, 0.77})
                QVERIFY(picture.pixelColor(plot->frame().pixel(2000.0 * i, x).toPoint()).red() < 40);

        Driver::wheel(plot, plot->frame().rect.center().toPoint(), 33);
        app.settle();
        const Range times = plot->frame().x.range;
        QVERIFY(times.size() < 100 && app.find<TimePlot>("Plot of g(t)")->frame().x.range == times);
        QVERIFY(app.plane()->scene().window == before);
        QVERIFY(app.shown().runs[0].trajectory->closeUp.nodes.back().time >= times.high);

        app.trigger("home");
        QCOMPARE(plot->frame().x.range, (Range{0, 1e5}));
    }

    void aPinHasItsOwnLyapunovFunction() {
        const Driver app(preset("fig6b"));
        app.trigger("lyapunov");
        app.trigger("pin");
        app.type("target", "0.3");
        app.settle();

        const Run& pinned = app.shown().runs[1];
        VERIFY_NEAR((*app.shown().lyapunovOf(pinned))(Point::of(0.5, 2)), 0, 1e-12);
        QVERIFY((*app.shown().lyapunovOf(app.shown().runs[0]))(Point::of(0.5, 2)) > 0.1);
    }

    void refinedBasinsAgreeWithRunningEveryStart() {
        const PlaneWindow window{{AxisScale::Kind::Linear, {0, 1}}, {AxisScale::Kind::Linear, {0, 6}}};
        for (const auto measure : {std::optional<Measure>(), std::optional(Measure::Effort)}) {
            const Model model = modelOf(dilemma, "G4", "power", 0.6, 0, 60);
            const BasinsPtr basins = mapBasins({model, window, measure});
            const CellImage& image = basins->image;
            QVERIFY(basins->runs < image.shades.size() / (measure ? 3 : 10));

            Dice dice(14);
            for (int i = 0; i < 400; ++i) {
                const int column = static_cast<int>(dice.uniform(0, image.columns));
                const int row = static_cast<int>(dice.uniform(0, image.rows));
                const Measures run =
                    simulate(model, {(column + 0.5) / image.columns, 6 * (row + 0.5) / image.rows}).measures;

                if (!run.reached() || !image.scale)
                    QCOMPARE(outcomeOfShade(image.at(column, row)), run.outcome);
                else if (image.at(column, row) < CellImage::scaleSteps)
                    VERIFY_NEAR(image.at(column, row),
                                CellImage::scaleSteps *
                                    image.scale->range.fractionOf(image.scale->positionOf(run.effort)),
                                2);
            }
        }
    }

    void whatIsShownMatchesTheReference() {
        for (const nlohmann::json& item : referenceData("trajectories")) {
            const Scenario scenario = scenarioFrom(item["scenario"].dump());
            const Measures shown = explore(scenario)->runs[0].trajectory->measures;
            QCOMPARE(disagreement(shown, measuresFrom(item["expected"]), 10), "");
            QCOMPARE(shown.outcome, simulate(scenario.model, scenario.starts[0]).measures.outcome);
        }
    }

    void curvesAreDrawnWhereTheSolutionIsAndAntialiased() {
        const Driver app(preset("fig6b"));
        const QImage picture = app.plane()->grab().toImage();
        const Path& path = app.shown().runs[0].trajectory->path;
        const auto likeness = [&](const QPoint& pixel) {
            return (255 - picture.pixelColor(pixel * picture.devicePixelRatio()).red()) / 255.0;
        };
        int blended = 0;
        for (int i = 5; i < 50; ++i) {
            const QPoint pixel = app.plane()->frame().pixel(path.at(0.1 * i)).toPoint();
            QVERIFY(likeness(pixel) > 0.6);
            blended += likeness(pixel + QPoint(0, 1)) > 0.15 && likeness(pixel + QPoint(0, 1)) < 0.85 ? 1 : 0;
        }
        QVERIFY(blended > 5);
    }

    void hoverPreviewsWithoutEditing() {
        const Driver app(preset("fig6b"));
        Driver::hover(app.plane(), app.pixelOf(0.8, 2.5));
        QTRY_VERIFY(app.workspace.results.preview());
        VERIFY_NEAR(app.workspace.results.preview()->start.x, 0.8, 0.003);
        QVERIFY(!app.document.isModified());
    }

    void aDragIsOneStepToUndo() {
        const Driver app(preset("fig6b"));
        Driver::drag(app.plane(), app.pixelOf(0.2, 1), app.pixelOf(0.7, 2));
        const Start between = app.scenario().starts[0];
        VERIFY_NEAR(between.x, 0.7, 0.003);
        Driver::drag(app.plane(), app.pixelOf(0.7, 2), app.pixelOf(0.3, 0.5));
        QCOMPARE(app.document.history().count(), 2);
        app.press(QKeySequence::Undo);
        QVERIFY(app.scenario().starts == std::vector{between});
        app.press(QKeySequence::Undo);
        QVERIFY(app.scenario() == preset("fig6b"));
        app.press({"Ctrl+Shift+Z"});
        QVERIFY(app.scenario().starts == std::vector{between});
    }

    void zoomKeepsThePointUnderThePointerAndPanFollowsIt() {
        const Driver app(preset("fig6b"));
        const QPoint pointer = app.pixelOf(0.6, 1.5);
        Driver::wheel(app.plane(), pointer, 5);
        QVERIFY(app.plane()->frame().x.range.size() < 0.4);
        QVERIFY((app.pixelOf(0.6, 1.5) - pointer).manhattanLength() <= 5);
        const QPoint before = app.pixelOf(0.6, 1.5);
        Driver::drag(app.plane(), pointer, pointer + QPoint(40, 0));
        QCOMPARE(app.pixelOf(0.6, 1.5), before + QPoint(40, 0));
        QCOMPARE(app.scenario().starts.size(), 1U);
    }

    void fieldPointsAlongTheCurvesOnEveryAxis() {
        const Driver app(preset("fig6b"));
        for (const char* toggle : {"fit", "logGain", "logOdds"}) {
            app.trigger(toggle);
            app.settle();
            const Frame& frame = app.plane()->frame();
            const Path& path = app.shown().runs[0].trajectory->path;
            for (const double time : {0.5, 3.0, 6.0}) {
                const QLineF motion(frame.pixel(path.at(time)), frame.pixel(path.at(time + 1e-4)));
                const QPointF arrow = screenDirection(frame, app.shown().analysis.probe, motion.p1());
                VERIFY_NEAR(QPointF::dotProduct(arrow, motion.p2() - motion.p1()) / motion.length(), 1, 1e-5);
            }
        }
    }

    void aCurveThatLeavesIsCutAndMarked() {
        Trace trace({0, 0, 100, 100});
        trace.plot([](double at) { return QPointF(100 * at, 100 - 800 * at * (1 - at)); }, {0, 1}, 2);
        QCOMPARE(trace.pieces().size(), 2U);
        QCOMPARE(trace.exits().size(), 1U);
        VERIFY_NEAR(trace.exits()[0].x(), 50 - 25 * std::sqrt(2), 0.2);
    }

    void theKeyboardPlacesMovesAndDeletes() {
        const Driver app(preset("fig6b"));
        for (const char* keys : {"F6", "Right", "Right", "Up", "Return"})
            app.press({keys});
        const Start placed = app.scenario().starts.at(1);
        QVERIFY(placed.x > 0.52);
        app.press({"Shift+Up"});
        QCOMPARE(app.scenario().starts[1].x, placed.x);
        QVERIFY(app.scenario().starts[1].g > placed.g);
        app.press({"Ctrl+B"});
        app.settle();
        QVERIFY(app.shown().runs[1].trajectory->past.nodes.size() > 2);
        app.press({"."});
        app.press({"Del"});
        QCOMPARE(app.scenario().starts.size(), 1U);
        QCOMPARE(app.scenario().starts[0].x, placed.x);
    }

    void startsCanBeTypedFilledAndPinned() {
        const Driver app(preset("fig6b"));
        app.type("New start", "1; 0,5");
        app.settle();
        VERIFY_CONTAINS(app.textOf("trajectoryDetails"), "invariant edge x = 1");
        app.trigger("pin");
        app.type("p", "0.1");
        app.trigger("fill");
        app.settle();
        QCOMPARE(app.shown().runs.size(), 28U);
        VERIFY_NEAR(app.shown().runs[26].trajectory->measures.effort, 96.2274, 1e-3);
        QVERIFY(app.shown().runs[0].trajectory->measures.effort < 90);
    }

    void undoingALaunchDoesNotSelectAPin() {
        const Driver app(preset("innovation-then-conformity"));
        app.type("New start", "0.9, 1");
        app.trigger("undo");
        app.trigger("delete");
        QCOMPARE(app.scenario().pins.size(), 1U);
    }

    void anUnsettledRunOffersALongerHorizon() {
        const Driver app(preset("fig6d"));
        for (int clicks = 0; clicks < 4 && app.tryFind("Longer horizon") != nullptr; ++clicks) {
            app.click("Longer horizon");
            app.settle();
        }
        QVERIFY(app.shown().runs[0].trajectory->measures.reached());
    }

    void selectingAnEquilibriumExplainsIt() {
        const Driver app(preset("fig6b"));
        QTest::mouseClick(app.plane(), Qt::LeftButton, {}, app.pixelOf(0.5, 2));
        VERIFY_CONTAINS(app.textOf("equilibriumDetails"), "[−0.5  −0.125;  4  0]");
        VERIFY_CONTAINS(app.textOf("equilibriumDetails"), "spiral in");
    }

    void basinsShowTheBoundaryAndFollowEdits() {
        const Driver app(preset("fig5a"));
        const auto outcomeAt = [&app](double x, double g) {
            const Basins& basins = *app.plane()->scene().basins;
            const int shade = basins.image.at(
                static_cast<int>(basins.area.x.range.fractionOf(x) * basins.image.columns),
                static_cast<int>(basins.area.g.range.fractionOf(std::log10(g)) * basins.image.rows));
            return outcomeOfShade(shade);
        };
        QCOMPARE(outcomeAt(0.98, 26), Outcome::Runaway);
        QCOMPARE(outcomeAt(0.98, 34), Outcome::Reached);
        app.click("mend");
        app.settle();
        QCOMPARE(outcomeAt(0.98, 26), Outcome::Reached);
    }

    void theNewestEditWinsAndThePictureKeepsUp() {
        Scenario heavy = preset("fig6b");
        heavy.starts.assign(500, {0.2, 1});
        const Driver app(heavy);
        auto* slider = app.find<Slider>("p slider");
        QTest::mousePress(slider, Qt::LeftButton, {}, {20, 8});

        // Edits come faster than results. New curves must be drawn all the same, and never older ones after newer.
        constexpr int edits = 100'000;
        std::vector<double> drawn;
        const auto watch = connect(app.plane(), &Plot::redrawn, this, [&] {
            const double horizon = app.shown().scenario.model.horizon;
            if (!app.shown().runs[0].pending && (drawn.empty() || drawn.back() != horizon))
                drawn.push_back(horizon);
        });

        const Gesture gesture = newGesture();
        for (int edit = 0; drawn.size() < 25 && edit < edits; ++edit) {
            app.document.edit(
                "Drag", [](Scenario& scenario) { scenario.model.horizon += 1e-3; }, gesture);
            QApplication::processEvents();
        }
        disconnect(watch);
        QVERIFY(drawn.size() >= 25 && std::ranges::is_sorted(drawn));

        QTest::mouseRelease(slider, Qt::LeftButton);
        app.settle();
        QVERIFY(app.shown().complete && app.shown().scenario.model == app.scenario().model);
        QCOMPARE(app.document.history().count(), 2);
    }

    void closesWhileBusy() {
        Driver app(preset("fig5a"));
        const Model endless = modelOf(dilemma, "0,0,1,1", "proportional", 1, 0.5, 1e6);
        app.document.replace(
            "Load", {.model = endless, .starts = std::vector<Start>(1000, {0.2, 1}), .view = app.scenario().view});
        QTRY_VERIFY_WITH_TIMEOUT(app.shown().scenario.model == endless, 60'000);
        QVERIFY(app.workspace.results.isBusy() && !app.shown().complete);
        QVERIFY(app.window.close());
    }

    void slicesTakeEveryRunOnce() {
        for (const std::size_t count : {1U, 2U, 513U, 1000U, 10'000U}) {
            std::vector<std::size_t> runs(count);
            std::iota(runs.begin(), runs.end(), 7);

            std::vector<std::size_t> taken;
            while (taken.size() < count)
                std::ranges::copy(spreadSlice(runs, taken.size(), 97), std::back_inserter(taken));
            QVERIFY(std::ranges::is_permutation(taken, runs));
        }
    }

    void everyOneOfManyRunsIsDrawnInTheEnd() {
        // Under a constant gain each run is a level line.
        Scenario scenario{.model = modelOf(dilemma, "G3", "constant", 1, 0.5)};
        scenario.view = {.gRange = Range{0, 1}, .layers = {}};
        scenario.starts.assign(SlicedDrawing::mostAtOnce + 100, {0.1, 0.01});
        for (std::size_t line = 1; line < 10; ++line)
            scenario.starts[60 * line] = {0.1, 0.1 * static_cast<double>(line)};

        const Driver app(scenario);
        QTRY_VERIFY(app.plane()->isDrawn());
        const QImage picture = app.plane()->grab().toImage();
        for (int line = 1; line < 10; ++line) {
            int darkest = 255;
            for (const int offset : {-1, 0, 1})
                darkest =
                    std::min(darkest, qGray(picture.pixel(app.pixelOf(0.33, 0.1 * line) + QPoint(0, offset))));
            QVERIFY2(darkest < 220, concat(line).c_str());
        }
    }
};

ENLIST_SUITE(PlaneTest)
#include "PlaneTest.moc"
