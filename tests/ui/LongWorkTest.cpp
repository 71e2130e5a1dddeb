#include "core/io/Files.h"
#include "tests/support/Driver.h"
#include "tests/support/Suite.h"

#include <QMenu>

using namespace gainplane;
using namespace gainplane::testing;

class LongWorkTest : public QObject {
    Q_OBJECT

    Sandbox m_sandbox;

private slots:
    void longRunsShowTheTimeLeftAndCanBeStopped() {
        const Driver app(preset("thirty-agents"));
        app.document.edit("Enlarge", [](Scenario& scenario) {
            scenario.model.population.size = 3000;
            scenario.model.runs = 1e6;
        });

        QTRY_VERIFY_WITH_TIMEOUT(app.textOf("timeLeft").endsWith(" left"), 60'000);
        app.click("Cancel computing");
        app.settle();
        QVERIFY(!app.shown().complete && app.tryFind("Progress") == nullptr);

        app.clickText("Compute them");
        QVERIFY(app.workspace.results.isBusy());
        app.press({"Ctrl+."});
        app.settle();
    }

    void aFigureOfManyRunsReportsAndCanBeCancelled() {
        Scenario scenario = preset("fig3b");
        scenario.model.horizon = 1;
        for (int i = 1; i < 600; ++i)
            scenario.starts.push_back({i / 600.0, 1});
        const Figure figure = Figure::compute(FigureKind::Phase, scenario, {});

        for (const char* name : {"many.png", "many.svg", "many.pdf"}) {
            writeFile(m_sandbox.file(name), "old");
            double reported = 0;
            const Work work{[&reported] { return reported > 0.3; }, [&reported](double done) { reported = done; }};
            QVERIFY_THROWS_EXCEPTION(Cancelled, figure.save(m_sandbox.file(name), work));
            QVERIFY(reported < 0.4 && readBytes(m_sandbox.file(name)) == "old");
        }
    }

    void aScriptIsOfferedOnlyIfItCanBeMade() {
        Driver app(preset("delay"));
        auto* command = app.window.findChild<QAction*>("export python");
        const auto openMenu = [command] {
            emit qobject_cast<QMenu*>(command->associatedObjects().back())->aboutToShow();
        };
        openMenu();
        QVERIFY(!command->isEnabled());
        VERIFY_CONTAINS(command->toolTip(), "the delay");

        // Only its run shows that this one is too narrow. No file is asked for.
        app.document.edit("Change", [](Scenario& scenario) {
            scenario.model.controller = {.phi = "3e8exp(-((x-0.45)/1e-9)^2)"};
        });
        openMenu();
        QVERIFY(command->isEnabled());
        app.trigger("export python");
        QTRY_VERIFY_WITH_TIMEOUT(app.textOf("notice").contains("so narrow"), 60'000);
    }
};

ENLIST_SUITE(LongWorkTest)
#include "LongWorkTest.moc"
