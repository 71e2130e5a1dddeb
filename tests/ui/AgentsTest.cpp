#include "tests/support/Driver.h"
#include "tests/support/Suite.h"
#include "ui/plots/AgentPlot.h"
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
        VERIFY_CONTAINS(app.textOf("failureRate"), failures.describe().c_str());
        VERIFY_CONTAINS(app.textOf("failureRate"), "nobody is left to copy");
        VERIFY_CONTAINS(app.textOf("plainVerdict"), ("It fails " + failures.howOften()).c_str());
        VERIFY_CONTAINS(app.textOf("plainVerdict"), "Without chance it would succeed.");
        QVERIFY(app.shown().runs[0].ideal->measures.reached());

        QTest::mouseClick(app.plane(), Qt::LeftButton, {}, app.pixelOf(0.2, 1));
        app.settle();
        VERIFY_CONTAINS(app.textOf("failureRate"), "None of 1000 runs fails");
        VERIFY_CONTAINS(app.textOf("plainVerdict"), "From the worst start, (0.7, 0.1), it fails");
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
            return app.find<AgentPlot>("Agents")->grab().toImage();
        };
        const QImage last = pictureAt(Qt::Key_End);
        QVERIFY(pictureAt(Qt::Key_Home) != last);
    }

    void theViewFitsTheRunsThatStay() {
        Scenario scenario = preset("fig3a");
        scenario.model.population.size = 30;
        int checked = 0;

        for (const double x : {0.7, 0.8, 0.85, 0.9, 0.95}) {
            scenario.starts = {{x, 0.1}};
            const ExplorationPtr exploration = explore(scenario);
            const EnsembleView& ensemble = *exploration->runs[0].ensemble;
            const double top = windowOf(scenario.view, *exploration).g.range.high;
            QVERIFY2(top < 1e5 && top > ensemble.usualPeak.value_or(0), qPrintable(QString::number(top)));
            checked += ensemble.mean.failureRate > 0.4 && ensemble.mean.peakGain > 1e20 ? 1 : 0;
        }
        QVERIFY(checked >= 2);
    }

    void aNetworkIsChosen() {
        const Driver app(preset("fig3b"));
        app.open("Population");
        app.choose("network", "on a ring");
        QCOMPARE(app.scenario().model.population.agents(), 200U);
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
#include "ui/compute/Framing.h"
