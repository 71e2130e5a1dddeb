#include "core/engines/Simulation.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

using namespace gainplane;
using namespace gainplane::testing;

namespace {

using Sample = std::pair<double, Point>;

/// The middle of every step that t resolves well.
StepObserver sampleInto(std::vector<Sample>& samples) {
    return [&samples](const Step& step) {
        if (step.duration > 1e-9 * step.time)
            samples.emplace_back(step.timeAt(0.5), pointOf(step.at(0.5)));
    };
}

Model closedOrbits(double horizon) {
    return modelOf(dilemma, "0,0,1,1", "proportional", 1, 0.5, horizon);
}

double invariantAt(const Point& point) {
    return point.gain() - point.v - std::log(point.share().x * point.share().rest) / 2;
}

} // namespace

class PathTest : public QObject {
    Q_OBJECT

private slots:
    void staysOnTheSolutionAtAnyHorizon() {
        Dice dice(13);
        for (int i = 0; i < 300; ++i) {
            Model model = dice.model();
            const double scale = dice.pick({1.0, 1.0, 1e3});
            model.game = {scale * model.game.a, scale * model.game.b, scale * model.game.c, scale * model.game.d};
            model.horizon = dice.pick({20.0, 1e3, 1e6});

            std::vector<Sample> samples;
            const Trajectory run =
                simulate(model, dice.start(), {.steps = 20'000, .tolerance = 1e-8}, {}, sampleInto(samples));
            for (const auto& [time, point] : run.path.hasGaps() ? std::vector<Sample>() : samples) {
                const Point drawn = run.path.at(time);
                QVERIFY2(std::abs(drawn.share().x - point.share().x) < 1e-3 &&
                             std::abs(drawn.v - point.v) < 1e-3 * (1 + 0.01 * std::abs(point.v)),
                         concat(describe(model), " at t = ", time, ": (", drawn.u, ", ", drawn.v, ") for (",
                                point.u, ", ", point.v, ")")
                             .c_str());
            }
        }
    }

    void aLongClosedOrbitStaysOneCurve() {
        for (const std::size_t mostNodes : {200U, 20'000U}) {
            const Path path =
                simulate(closedOrbits(1e5), {0.2, 1}, {.pathNodes = mostNodes, .tolerance = 1e-8}).path;
            QVERIFY(path.hasGaps() && path.nodes.size() <= mostNodes);

            for (std::size_t i = 0; i + 1 < path.nodes.size(); ++i)
                if (!path.nodes[i + 1].afterGap)
                    VERIFY_NEAR(invariantAt(path.between(i, 0.5)), invariantAt(Point::of(0.2, 1)), 1e-3);

            for (const Path::Slice& slice : path.summary) {
                VERIFY_NEAR(Share::fromLogOdds(slice.envelope.u.low).x, 0.2, 1e-3);
                VERIFY_NEAR(Share::fromLogOdds(slice.envelope.u.high).x, 0.8, 1e-3);
            }
            QCOMPARE(path.summary.back().time.high, 1e5);
        }
    }

    void theSummaryHoldsAllThatIsLeftOut() {
        const Model slowSpiral = modelOf({1.001, 3, 0, 2.002}, "0,0,1.004,1", "proportional", 1, 0.5, 4000);
        std::vector<Sample> samples;
        const Path path = simulate(slowSpiral, {0.1, 1}, {.pathNodes = 400}, {}, sampleInto(samples)).path;
        QVERIFY(path.hasGaps());

        for (const auto& [time, point] : samples) {
            const auto slice = std::ranges::lower_bound(path.summary, time, {},
                                                        [](const Path::Slice& item) { return item.time.high; });
            QVERIFY(slice->envelope.u.padded(1e-3).contains(point.u) &&
                    slice->envelope.v.padded(1e-3).contains(point.v));
        }
    }

    void playbackAndCloseUpsAreExactInAGap() {
        const Trajectory run =
            simulate(closedOrbits(2e4), {0.2, 1}, {.pathNodes = 2000, .closeUp = Range{9000, 9050}});
        QVERIFY(run.path.hasGaps() && !run.closeUp.hasGaps());

        VERIFY_NEAR(run.path.at(5000).share().x, simulate(closedOrbits(5000), {0.2, 1}).measures.xEnd, 1e-4);
        VERIFY_NEAR(run.closeUp.at(9033.3).share().x, simulate(closedOrbits(9033.3), {0.2, 1}).measures.xEnd, 1e-4);
    }
};

ENLIST_SUITE(PathTest)
#include "PathTest.moc"
