#include "core/io/TrajectoryReport.h"
#include "core/support/ProgressClock.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

using namespace gainplane;
using namespace gainplane::testing;

class ProgressTest : public QObject {
    Q_OBJECT

private slots:
    void estimatesTheTimeLeft() {
        using Seconds = ProgressClock::Seconds;
        ProgressClock clock;
        QCOMPARE(clock.describe(Seconds(3)), "running for 3 s");

        clock.note(0.25, Seconds(4));
        clock.note(0.24, Seconds(4));
        QCOMPARE(clock.describe(Seconds(4)), "25 %, about 12 s left");
        QCOMPARE(clock.describe(Seconds(200)), "25 %, about 10 min left");

        clock.note(0, Seconds(300));
        clock.note(0.5, Seconds(302));
        QCOMPARE(clock.describe(Seconds(302)), "50 %, about 2 s left");
    }

    void oneLongRunShowsItsProgress() {
        Model agents = under(preset("set-point").model, "logit");
        agents.population.size = 5000;

        for (const Model& model : {agents, limited(preset("set-point").model, {.period = 0.002})}) {
            std::vector<double> reports;
            measureStarts(model, {{0.2, 1}}, {.onProgress = [&reports](double done) { reports.push_back(done); }});
            QVERIFY(reports.size() > 20 && std::ranges::is_sorted(reports) && reports.front() < 0.1);
            VERIFY_NEAR(reports.back(), 1, 1e-9);
        }
    }
};

ENLIST_SUITE(ProgressTest)
#include "ProgressTest.moc"
