#include "tests/support/Driver.h"
#include "tests/support/Suite.h"
#include "ui/plots/CrowdPlot.h"
#include "ui/plots/HistogramPlot.h"

using namespace gainplane;
using namespace gainplane::testing;

class AgentsTest : public QObject {
    Q_OBJECT

    Sandbox m_sandbox;

private slots:
    void aClickLaunchesAnEnsemble() {
        const Driver app(preset("thirty-agents"));
        const FailureRate failures = app.shown().runs[0].ensemble->failures;
        QVERIFY(failures.runs == 1000 && failures.interval().padded(0.5).contains(0.225));
        QCOMPARE(app.textOf("failureRate"), QString::fromStdString(failures.describe()));
        QVERIFY(app.shown().runs[0].ideal->measures.reached());

        QTest::mouseClick(app.plane(), Qt::LeftButton, {}, app.pixelOf(0.2, 1));
        app.settle();
        VERIFY_CONTAINS(app.textOf("failureRate"), "None of 1000 runs fails");
    }

    void theFirstRunsAreShownBeforeTheRest() {
        std::vector<std::size_t> counts;
        explore(preset("thirty-agents"), {}, {}, [&counts](const ExplorationPtr& soFar) {
            if (soFar->runs[0].ensemble)
                counts.push_back(soFar->runs[0].ensemble->failures.runs);
        });
        QVERIFY(!counts.empty() && counts.front() < 10);
    }

    void rollingAgainAndChoosingAMeasureChangeTheHistogram() {
        const Driver app(preset("noisy-readings"));
        const auto picture = [&app] {
            app.settle();
            return app.find<HistogramPlot>("Histogram")->grab().toImage();
        };

        const QImage first = picture();
        app.click("Roll again");
        const QImage second = picture();
        app.choose("histogram", "effort");
        QVERIFY(app.scenario().model.seed == 2 && second != first && picture() != second);
    }

    void playbackShowsTheRunsOwnAgents() {
        const Driver app(preset("small-world"));
        const auto pictureAt = [&app](Qt::Key key) {
            QTest::keyClick(app.find("Time"), key);
            app.settle();
            return app.find<CrowdPlot>("Agents")->grab().toImage();
        };
        const QImage last = pictureAt(Qt::Key_End);
        QVERIFY(pictureAt(Qt::Key_Home) != last);
    }

    void aNetworkIsChosenOrImported() {
        Driver app(preset("fig3b"));
        app.click("Population settings");
        app.choose("network", "on a ring");
        QCOMPARE(app.scenario().model.population.agents(), 200U);

        writeFile(m_sandbox.file("good.txt"), "a b\nb c\nc c\n");
        app.window.files().open(m_sandbox.file("good.txt"));
        VERIFY_CONTAINS(app.textOf("notice"), "3 agents and 2 links; dropped 1 loop");

        const Scenario before = app.scenario();
        writeFile(m_sandbox.file("bad.csv"), "a,b\nb,c\nd\n");
        app.window.files().open(m_sandbox.file("bad.csv"));
        VERIFY_CONTAINS(app.textOf("notice"), "bad.csv: line 3");
        QVERIFY(app.scenario() == before && before.model.population.agents() == 3);
    }

    void basinsColourByFailureRate() {
        Scenario scenario = preset("thirty-agents");
        scenario.model.runs = 5;
        scenario.view.layers.insert(Layer::Basins);
        const Driver app(scenario);

        const CellImage& image = app.workspace.results.basins()->image;
        QVERIFY(image.measure == Measure::FailureRate && image.at(image.columns - 2, 1) > image.at(1, 1));
    }
};

ENLIST_SUITE(AgentsTest)
#include "AgentsTest.moc"
