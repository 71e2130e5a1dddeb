// The time from a slider change to the painted frame of the whole window, against a stock QCustomPlot replot.

#include "tests/benchmarks/Timing.h"
#include "tests/support/Driver.h"

#include <qcustomplot.h>

#include <ctime>

#include <QBuffer>
#include <QSvgGenerator>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

Scenario withStarts(int count) {
    Scenario scenario = preset("fig6b");
    scenario.view.layers.insert(Layer::Manifolds);
    scenario.view.gRange = {-0.1, 5};
    scenario.starts.clear();
    Dice dice(1);
    for (int i = 0; i < count; ++i)
        scenario.starts.push_back({dice.uniform(0.05, 0.95), dice.uniform(0.3, 4)});
    return scenario;
}

void nudge(QWidget* slider, int frame) {
    QKeyEvent key(QEvent::KeyPress, frame % 8 < 4 ? Qt::Key_Right : Qt::Key_Left, {});
    QApplication::sendEvent(slider, &key);
}

void waitUntil(const std::function<bool()>& done) {
    while (!done())
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    // The first pass redraws the plots' layers, and the second paints the window.
    QApplication::sendPostedEvents();
    QApplication::sendPostedEvents();
}

double frameTime(const Driver& app, int frames) {
    return medianMilliseconds(frames, [&app, slider = app.find("p slider")](int frame) {
        nudge(slider, frame);
        waitUntil([&app] { return app.shown().complete && app.shown().scenario.model == app.scenario().model; });
    });
}

/// The baseline draws only the curves, and only at the size of our plane.
double stockReplotTime(const Driver& app) {
    QCustomPlot plot;
    plot.resize(app.plane()->size());
    for (const Run& run : app.shown().runs) {
        auto* curve = new QCPCurve(plot.xAxis, plot.yAxis);
        curve->setPen(QPen(Theme().series(run.number), 2));
        for (int i = 0; i < 2000; ++i) {
            const Point point = run.trajectory->path.at(app.scenario().model.horizon * i / 1999);
            curve->addData(i, point.share().x, point.gain());
        }
    }
    plot.xAxis->setRange(0, 1);
    plot.yAxis->setRange(0, 5);
    plot.show();
    QApplication::processEvents();
    return medianMilliseconds(11, [&plot](int) { plot.replot(QCustomPlot::rpImmediateRefresh); });
}

/// Why the colour bars are our own: figures must be wholly vector.
double bitmapsInStockColourScale() {
    QCustomPlot plot;
    plot.plotLayout()->addElement(0, 1, new QCPColorScale(&plot));

    QBuffer bytes;
    QSvgGenerator svg;
    svg.setOutputDevice(&bytes);
    QCPPainter painter(&svg);
    plot.toPainter(&painter, 400, 300);
    painter.end();
    return static_cast<double>(bytes.data().count("<image"));
}

bool isAllDrawn(const Driver& app) {
    return app.workspace.results.isSettled() &&
           std::ranges::all_of(app.window.findChildren<Plot*>(), &Plot::isDrawn);
}

/// The longest that an input event would have had to wait during 40 of these steps, and until all is drawn.
double longestStall(const Driver& app, const std::function<void(int)>& step) {
    double longest = 0;
    const auto pass = [&longest] {
        QThread::msleep(2);
        longest = std::max(longest, milliseconds([] { QApplication::processEvents(); }));
    };

    for (int frame = 0; frame < 40; ++frame) {
        longest = std::max(longest, milliseconds([&] { step(frame); }));
        for (int count = 0; count < 8; ++count)
            pass();
    }
    while (!isAllDrawn(app))
        pass();
    return longest;
}

double longestStallInDrag(const Driver& app) {
    return longestStall(app, [slider = app.find("p slider")](int frame) { nudge(slider, frame); });
}

void measureManyStarts(Scoreboard& board) {
    Scenario scenario = withStarts(10'000);
    scenario.view.gRange.reset();
    const Driver app(scenario);
    waitUntil([&app] { return isAllDrawn(app); });

    board.atMost("10,000 starts: longest wait for input in a drag of p", longestStallInDrag(app), 50, "ms");
    board.atMost("  while zooming",
                 longestStall(app,
                              [&app](int frame) {
                                  Driver::wheel(app.plane(), {300, 200}, frame % 2 == 0 ? 1 : -1);
                              }),
                 50, "ms");
    board.atMost("  while selecting",
                 longestStall(app, [&app](int) { QTest::keyClick(app.plane(), Qt::Key_Period); }), 50, "ms");
    board.atMost("  in playback",
                 longestStall(app, [scrubber = app.find("Time")](int frame) { nudge(scrubber, frame); }), 50, "ms");

    Scoreboard::note("  from an edit until all are computed and drawn", milliseconds([&app] {
                         app.type("p", "1.7");
                         waitUntil([&app] { return isAllDrawn(app); });
                     }),
                     "ms");
}

} // namespace

int main(int count, char** words) {
    const QApplication application(count, words);
    const Sandbox sandbox;
    Scoreboard board;
    Scoreboard::note("bitmaps in an SVG of QCustomPlot's colour scale", bitmapsInStockColourScale(), "");

    double fifty = 0;
    {
        const Driver app(withStarts(50));
        fifty = frameTime(app, 201);
        const auto timesFaster = [&app] {
            return medianRatio(
                5, [&app] { return stockReplotTime(app); }, [&app] { return frameTime(app, 64); });
        };
        Scoreboard::note("stock QCustomPlot replot of 50 curves, at the size of our plane", stockReplotTime(app),
                         "ms");
        Scoreboard::note("slider to frame, 50 trajectories, verdict and manifolds on", fifty, "ms");
        board.atLeast("  times faster than the stock replot", timesFaster(), 10, "x");

        const Model ideal = app.scenario().model;
        const auto frameUnder = [&app](const Model& model) {
            app.document.edit("Change the loop", [&model](Scenario& scenario) { scenario.model = model; });
            app.settle();
            return frameTime(app, 201);
        };
        frameUnder(under(ideal, "logit"));
        board.atLeast("under logit: times faster than the stock replot", timesFaster(), 10, "x");
        board.atMost("with a delay of 0.5: times the ideal frame",
                     frameUnder(limited(ideal, {.delay = 0.5})) / fifty, 3, "x");
        Model grouped = ideal;
        grouped.population = preset("sorted-groups").model.population;
        board.atMost("with three groups: times the ideal frame", frameUnder(grouped) / fifty, 3, "x");
        frameUnder(ideal);

        app.document.edit("Add ranges", [](Scenario& scenario) {
            scenario.ranges = {{Setting::A, {0.8, 1.3}}, {Setting::D, {1.8, 2.2}}, {Setting::X0, {0.6, 0.8}}};
        });
        app.settle();
        board.atMost("with three ranges: times the ideal frame", frameTime(app, 201) / fifty, 2, "x");
        app.trigger("undo");
        app.settle();

        app.trigger("basins");
        Scoreboard::note("slider to frame, while basins fill in", frameTime(app, 61), "ms");
        app.trigger("basins");
        for (int edit = 0; edit < 10'000; ++edit) {
            app.document.edit("Change p",
                              [edit](Scenario& scenario) { scenario.model.controller.p = 1 + edit * 1e-4; });
            QApplication::processEvents();
        }
        app.settle();
        board.atMost("peak memory after 10,000 edits", peakMegabytes(), 150, "MB");
        QTest::qWait(1500);
        QEventLoop rest;
        QTimer::singleShot(2000, &rest, &QEventLoop::quit);
        const std::clock_t before = std::clock();
        rest.exec();
        board.atMost("processor time in 2 s at rest",
                     1000.0 * static_cast<double>(std::clock() - before) / CLOCKS_PER_SEC, 2, "ms");
    }
    {
        const Driver ranged(preset("unknown-game"));
        ranged.type("p", "5");
        const double withRanges = frameTime(ranged, 201);
        Scoreboard::note("one start with three ranges: until the worst case is drawn",
                         medianMilliseconds(11,
                                            [&ranged](int frame) {
                                                nudge(ranged.find("p slider"), 4 + frame);
                                                waitUntil([&ranged] { return isAllDrawn(ranged); });
                                            }),
                         "ms");
        ranged.document.edit("Drop the ranges", [](Scenario& scenario) { scenario.ranges.clear(); });
        ranged.settle();
        board.atMost("  its frame: times that without ranges", withRanges / frameTime(ranged, 201), 2, "x");
    }
    {
        const Driver app(withStarts(500));
        const double fiveHundred = frameTime(app, 31);
        Scoreboard::note("slider to frame, 500 trajectories", fiveHundred, "ms");
        board.atMost("  times the frame with 50", fiveHundred / fifty, 10, "x");
        Scoreboard::note("  longest wait for input during a drag", longestStallInDrag(app), "ms");
    }
    {
        Scenario scenario = preset("small-world");
        scenario.model.population.size = 2000;
        const Driver app(scenario);
        const double firstRuns = medianMilliseconds(9, [&app, slider = app.find("p slider")](int frame) {
            nudge(slider, frame);
            waitUntil([&app] {
                return app.shown().scenario.model == app.scenario().model && app.shown().runs[0].ensemble;
            });
        });
        board.atMost("slider to the first runs of 2,000 agents", firstRuns, 33, "ms");

        app.settle();
        const double playing = medianMilliseconds(41, [&app](int frame) {
            app.workspace.playback.seek(frame / 41.0);
            waitUntil([&app] { return isAllDrawn(app); });
        });
        board.atMost("  a frame of their playback", playing, 16, "ms");
    }

    {
        const Driver app(preset("fig4"));
        const double firstMap = medianMilliseconds(15, [&app](int run) {
            app.type("delta", QString::number(0.2 + 0.01 * run));
            waitUntil(
                [&app] { return app.workspace.results.sweepMaps()->request.plan.model == app.scenario().model; });
        });
        board.atMost("edit to first coarse map", firstMap, 50, "ms");
        app.type("first axis cells", "1024");
        app.type("second axis cells", "1024");
        app.settle();
        board.atMost("peak memory with 1024 x 1024 maps", peakMegabytes(), 200, "MB");
    }

    measureManyStarts(board);
    return board.exitStatus();
}
