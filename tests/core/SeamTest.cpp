#include "core/analysis/Analysis.h"
#include "core/engines/LaneEngine.h"
#include "core/engines/Simulation.h"
#include "core/theorems/Design.h"
#include "core/theorems/Lyapunov.h"
#include "core/theorems/Theorems.h"

#include "core/tuning/Sweep.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

#include <atomic>
#include <thread>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

/// A protocol that no part of the program has heard of.
constexpr Protocol hasty{.name = "hasty", .exposure = {0, 3}};

} // namespace

class SeamTest : public QObject {
    Q_OBJECT

private slots:
    void theoremsAndClosedFormsStepAside() {
        Model model = modelOf(dilemma, "G3", "proportional", 2, 0.5);
        QVERIFY(isGuaranteed(model) && Lyapunov::of(model) && laneCoverage.covers(model));

        model.population.protocol = &hasty;
        const Analysis analysis = analyze(model);
        QCOMPARE(analysis.verdict.guarantee, Guarantee::NotGuaranteed);
        QVERIFY(analysis.idealVerdict && !analysis.criticalP);
        QVERIFY(!isGuaranteed(model) && !Lyapunov::of(model) && !laneCoverage.covers(model));
        QVERIFY(!designController({.model = model}).scenario);
        VERIFY_CONTAINS(describe(model).c_str(), "hasty");
    }

    void anotherProtocolIsRunAndSweptAsItIs() {
        // Copying three times as fast is the replicator with three times the payoffs and weights.
        for (const double horizon : {2.0, 40.0}) {
            SweepPlan plan{
                modelOf(dilemma, "G3", "proportional", 2, 0.5, horizon), {0.2, 1}, {{Setting::P, {2, 2}, 1}}};
            plan.model.population.protocol = &hasty;
            const Measures expected =
                simulate(modelOf({3, 9, 0, 6}, "0,0,3,0", "proportional", 2, 0.5, horizon), plan.start).measures;

            for (const Measures& run : {simulate(plan.model, plan.start).measures, runSweep(plan).cells[0]}) {
                QCOMPARE(disagreement(run, expected), "");
                QCOMPARE(run.outcome, horizon > 10 ? Outcome::Reached : Outcome::Unsettled);
            }
        }
    }

    void threadsAreKeptBetweenJobs() {
        std::atomic<int> newThreads = 0;
        for (int job = 0; job < 20; ++job) {
            std::atomic<int> arrived = 0;
            parallelFor(3, {.threads = 3}, [&](std::size_t) {
                thread_local bool isKnown = false;
                newThreads += std::exchange(isKnown, true) ? 0 : 1;

                // Each waits for the others, so all three threads must take part.
                for (++arrived; arrived < 3;)
                    std::this_thread::yield();
            });
        }
        QVERIFY(newThreads >= 3 &&
                newThreads <= static_cast<int>(std::max(3U, std::thread::hardware_concurrency())));
    }

    void parallelWorkCanBeNested() {
        std::atomic<int> calls = 0;
        parallelFor(8, {.threads = 3},
                    [&](std::size_t) { parallelFor(8, {.threads = 2}, [&](std::size_t) { ++calls; }); });
        QCOMPARE(calls.load(), 64);
    }
};

ENLIST_SUITE(SeamTest)
#include "SeamTest.moc"
