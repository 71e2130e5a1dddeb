#include "core/io/Library.h"
#include "tests/support/Driver.h"
#include "tests/support/Suite.h"
#include "ui/document/Strings.h"
#include "ui/plots/TimePlot.h"
#include "ui/widgets/Accordion.h"

#include <QAbstractButton>
#include <QScrollBar>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

double shareOfWindow(const Driver& app, const Plot& plot) {
    return plot.frame().rect.width() * plot.frame().rect.height() / (app.window.width() * app.window.height());
}

bool isWhollyInSight(const QWidget* widget) {
    return widget != nullptr && widget->visibleRegion().boundingRect() == widget->rect();
}

/// What is wrong with the labels of a plot, if anything is.
QStringList faultsOfLabels(const Plot& plot) {
    QStringList faults;
    const std::vector<PlacedLabel>& labels = plot.labels();
    for (const PlacedLabel& label : labels) {
        const auto overlaps = [&label](const PlacedLabel& other) { return other.box.intersects(label.box); };
        if (std::ranges::count_if(labels, overlaps) > 1 || label.coversCurve)
            faults << "the label " + label.text + " covers something";
        if (!plot.frame().rect.adjusted(-1, -1, 1, 1).contains(label.box))
            faults << "the label " + label.text + " is outside";
    }
    return faults;
}

/// What the window falls short of, in words. Empty if nothing.
QString faultsOfLayout(const Driver& app) {
    app.settle();
    QTest::qWait(5); // for the layouts, which follow the results by posted events
    const bool isPresenting = app.workspace.isPresenting();
    QStringList faults;

    if (app.plane()->isVisible()) {
        if (const double share = shareOfWindow(app, *app.plane()); share < (isPresenting ? 0.35 : 0.25))
            faults << filled("the plane has %1 of the window", share);
        faults << faultsOfLabels(*app.plane());
    }

    for (const Plot* plot : app.window.findChildren<Plot*>())
        if (plot->isVisible() && plot->legend().rows() > 2)
            faults << plot->accessibleName() + " has a long legend";

    for (const char* name : {"payoff a", "payoff d", "target slider", "matrix"})
        if (!isPresenting && !isWhollyInSight(app.tryFind(name)))
            faults << filled("%1 is out of sight", name);

    for (const QScrollArea* area : app.window.findChildren<QScrollArea*>())
        if (area->isVisible() && area->verticalScrollBar()->maximum() + area->horizontalScrollBar()->maximum() > 0)
            faults << filled("%1 %2 scrolls", area->metaObject()->className(), area->objectName());

    for (const QWidget* widget : app.window.findChildren<QWidget*>()) {
        const auto* button = qobject_cast<const QAbstractButton*>(widget);
        const bool isControl = button != nullptr || (widget->focusPolicy() & Qt::TabFocus) != 0;
        if (widget->isVisible() && isControl && widget->accessibleName().isEmpty() &&
            (button == nullptr || button->text().isEmpty()))
            faults << filled("a %1 has no name", widget->metaObject()->className());
    }

    if (app.window.size() != QSize(1280, 720))
        faults << "the window has grown";
    return faults.join("; ");
}

/// Ensembles and maps take long, and their size does not change the layout.
Scenario quick(Scenario scenario) {
    scenario.model.runs = std::min(scenario.model.runs, 10.0);
    for (SweepAxis& axis : scenario.sweep.axes)
        axis.count = 4;
    return scenario;
}

/// Counts how often any layout is asked to arrange its widgets.
struct LayoutCounter : QObject {
    int requests = 0;

    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        requests += event->type() == QEvent::LayoutRequest ? 1 : 0;
        return false;
    }
};

} // namespace

class LayoutTest : public QObject {
    Q_OBJECT

    Sandbox m_sandbox;

private slots:
    void initTestCase_data() {
        QTest::addColumn<bool>("presents");
        QTest::newRow("whole") << false;
        QTest::newRow("presented") << true;
    }

    void everyExampleLeavesThePlaneItsRoom() {
        QFETCH_GLOBAL(const bool, presents);
        Driver app(preset("set-point"));
        if (presents)
            app.present();

        QCOMPARE(faultsOfLayout(app), "");
        QStringList faults;
        for (const Preset& example : presets()) {
            for (const Page page : std::set{example.scenario.view.page, Page::Explore}) {
                Scenario scenario = quick(example.scenario);
                scenario.view.page = page;
                app.document.replace("Open", scenario);
                if (const QString found = faultsOfLayout(app); !found.isEmpty())
                    faults << asText(example.name) + ": " + found;
            }
        }
        QVERIFY2(faults.isEmpty(), qPrintable(faults.join('\n')));
    }

    void everyStepLeavesThePlaneItsRoomAndShowsItsSliders() {
        QFETCH_GLOBAL(const bool, presents);
        Driver app(preset("set-point"));
        if (presents)
            app.present();

        QStringList faults;
        int slidersChecked = 0;
        for (Lesson lesson : builtInLessons()) {
            for (LessonStep& step : lesson.steps)
                step.scenario = quick(step.scenario);
            app.workspace.lessons.start(lesson);

            for (const LessonStep& step : lesson.steps) {
                QStringList found{faultsOfLayout(app)};
                if (step.predict) {
                    app.click("reveal");
                    found << faultsOfLayout(app);
                }
                for (const Setting setting : step.show.value().sliders) {
                    ++slidersChecked;
                    if (!isWhollyInSight(app.tryFind(filled("%1 slider", settingNames[setting]))))
                        found << filled("no slider %1", settingNames[setting]);
                }

                if (found.removeAll(""); !found.isEmpty())
                    faults << app.textOf("title") + ": " + found.join("; ");
                app.trigger("nextStep");
            }
        }
        QVERIFY2(faults.isEmpty(), qPrintable(faults.join('\n')));
        QVERIFY(slidersChecked > 30);
    }

    void featuresTogetherLeaveThePlaneItsRoom() {
        QFETCH_GLOBAL(const bool, presents);
        for (const char* name : {"set-point", "small-world"}) {
            Driver app(quick(preset(name)));
            for (const double p : {0.5, 3.0}) {
                app.trigger("pin");
                app.document.edit("Change", [p](Scenario& scenario) {
                    scenario.model =
                        limited(under(scenario.model, p < 1 ? "fermi" : "logit"), {.delay = p / 6, .cap = 9});
                    scenario.model.controller.p = p;
                });
            }
            if (presents)
                app.present();
            else
                QVERIFY(isWhollyInSight(app.tryFind("Unpin")));
            QCOMPARE(faultsOfLayout(app), "");

            app.workspace.playback.seek(0.5);
            QCOMPARE(faultsOfLayout(app), "");
            QVERIFY(app.tryFind("People") != nullptr);
        }
    }

    void theLayoutComesToRest() {
        QFETCH_GLOBAL(const bool, presents);
        Driver app(quick(preset("small-world")));
        LayoutCounter counter;
        QCoreApplication::instance()->installEventFilter(&counter);
        if (presents)
            app.present();
        app.type("p", "2");
        app.settle();
        QVERIFY(counter.requests > 0);

        for (int turn = 0; turn < 20; ++turn) {
            counter.requests = 0;
            QCoreApplication::processEvents();
        }
        QCOMPARE(counter.requests, 0);
    }

    void aLargerScreenGoesToThePlots() {
        QFETCH_GLOBAL(const bool, presents);
        Driver app(preset("set-point"));
        if (presents)
            app.present();
        app.settle();
        const double before = shareOfWindow(app, *app.plane());
        const int column = app.window.findChild<QWidget*>("resultsColumn")->width();

        app.window.resize(1920, 1080);
        app.settle();
        QVERIFY(shareOfWindow(app, *app.plane()) > (presents ? 0.97 : 1.4) * before);
        QVERIFY(app.find<TimePlot>("Plot of x(t)")->frame().rect.height() > 120);
        QCOMPARE(app.window.findChild<QWidget*>("resultsColumn")->width(), column);
    }
};

ENLIST_SUITE(LayoutTest)

#include "LayoutTest.moc"
