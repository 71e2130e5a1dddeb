// The batch engine and the whole `sweep` command, against a plain single-threaded Odeint loop over the fig4 grid.

#include "core/engines/LaneEngine.h"
#include "core/tuning/Tuner.h"
#include "tests/benchmarks/Timing.h"
#include "tests/support/Models.h"

#include <QProcess>
#include <QTemporaryDir>
#include <boost/numeric/odeint/integrate/integrate_adaptive.hpp>
#include <boost/numeric/odeint/stepper/generation/generation_controlled_runge_kutta.hpp>
#include <boost/numeric/odeint/stepper/generation/generation_runge_kutta_dopri5.hpp>
#include <boost/numeric/odeint/stepper/generation/make_controlled.hpp>
#include <hwy/targets.h>

#include <thread>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

SweepPlan figure4(int side) {
    const Scenario scenario = preset("fig4");
    SweepPlan plan{scenario.model, scenario.starts[0], scenario.sweep.axes};
    for (SweepAxis& axis : plan.axes)
        axis.count = side;
    return plan;
}

/// The mean effort, which shows that both sides did the same job.
double plainLoop(const SweepPlan& plan) {
    namespace odeint = boost::numeric::odeint;
    using State = std::array<double, 3>;
    double total = 0;
    for (std::size_t cell = 0; cell < cellCount(plan.axes); ++cell) {
        const std::vector<double> values = plan.valuesOf(cell);
        const double threshold = std::pow(plan.model.controller.delta, values[1]);
        const auto system = [&](const State& state, State& rates, double) {
            const auto& [x, g, effort] = state;
            rates = {x * (1 - x) * (2 * x - 1 - g * x),
                     values[0] * (std::pow(std::max(x, 0.0), values[1]) - threshold) * g, g};
        };
        State state{plan.start.x, plan.start.g, 0};
        odeint::integrate_adaptive(odeint::make_controlled<odeint::runge_kutta_dopri5<State>>(1e-8, 1e-8), system,
                                   state, 0.0, plan.model.horizon, 0.01);
        total += state[2];
    }
    return total / static_cast<double>(cellCount(plan.axes));
}

double sweepTime(int side, int runs) {
    return medianMilliseconds(runs, [side](int) { runSweep(figure4(side)); });
}

/// From the request to cancel, so long after the start, until the job has ended.
double timeToCancel(const std::function<void(const Work&)>& job, int millisecondsIn) {
    std::atomic<bool> cancelled = false;
    std::thread thread([&] {
        try {
            job({[&cancelled] { return cancelled.load(); }});
        } catch (const Cancelled&) {
        }
    });
    std::this_thread::sleep_for(std::chrono::milliseconds(millisecondsIn));
    cancelled = true;
    return milliseconds([&thread] { thread.join(); });
}

/// With a, d and x(0) in the ranges of the example `unknown-game`.
void measureRanges(Scoreboard& board, const QString& output) {
    const auto process = [&output](int runs, const QString& command) {
        const QString line =
            command + " --preset fig4 --range a=0.8:1.3 --range d=0.9:1.2 --range x0=0.6:0.8 --json";
        int status = 0;
        const double time = medianMilliseconds(runs, [&](int) {
            QProcess program;
            program.setStandardOutputFile(output);
            program.start(BINARY_DIR "/gainplane", line.split(' '));
            status |= program.waitForFinished(-1) ? program.exitCode() : 1;
        });
        return status == 0 ? time : std::numeric_limits<double>::infinity();
    };

    board.atMost("gainplane worst over three ranges", process(11, "worst --p 10 --q 0.3324"), 100, "ms");
    Scoreboard::note("  gainplane analyze, which is nearly all start-up", process(11, "analyze"), "ms");
    Scoreboard::note("  worst with a cap of 12, outside the lanes", process(3, "worst --p 10 --cap 12"), "ms");
    board.atMost("gainplane tune of p and q over them", process(3, "tune --limit peak_gain=6"), 3000, "ms");
    Scoreboard::note("  with a cap of 12", process(1, "tune --limit peak_gain=6 --cap 12"), "ms");

    const Scenario scenario = figure4WithRanges();
    const auto search = [&scenario](const Work& work) {
        tune(SweepPlan::of(scenario, scenario.sweep.axes), {Measure::Effort, {{Measure::PeakGain, 6}}}, work);
    };
    double longest = 0;
    for (int delay = 5; delay < 400; delay += 35)
        longest = std::max(longest, timeToCancel(search, delay));
    board.atMost("  cancelling it, at the worst of 12 moments", longest, 50, "ms");
}

} // namespace

int main() {
    Scoreboard board;
    double plainEffort = 0;
    const double baseline = medianMilliseconds(3, [&plainEffort](int) { plainEffort = plainLoop(figure4(256)); });
    double effort = 0;
    for (const Measures& cell : runSweep(figure4(256)).cells)
        effort += cell.effort / (256 * 256);
    Scoreboard::note("plain Odeint loop, per cell", 1000 * baseline / (256 * 256), "us");
    board.atMost("  its mean effort differs from ours by", 1e6 * std::abs(plainEffort / effort - 1), 10, "ppm");

    const double small = sweepTime(256, 7);
    Scoreboard::note("256 x 256 on " + std::to_string(std::thread::hardware_concurrency()) + " cores, " +
                         vectorInstructionSet(),
                     small, "ms");
    board.atLeast("  times faster than the plain loop", baseline / small, 8, "x");
    board.atMost("1024 x 1024: time per cell, relative to 256 x 256", sweepTime(1024, 1) / 16 / small, 1.25, "x");
    board.atMost("cancelling", timeToCancel([](const Work& work) { runSweep(figure4(1024), work); }, 150), 50,
                 "ms");

    const QTemporaryDir folder;
    const auto timesFaster = [&](const QString& side, const QStringList& flags) {
        int status = 0;
        const double process = medianMilliseconds(5, [&](int) {
            status |=
                QProcess::execute(BINARY_DIR "/gainplane",
                                  QStringList{"sweep", "--preset", "fig4", "--over", "p=0.5:10:" + side, "--over",
                                              "q=0.25:4:" + side, "--csv", "-o", folder.filePath("sweep.csv")} +
                                      flags);
        });
        return status == 0 ? std::pow(side.toDouble() / 256, 2) * baseline / process : 0;
    };

    board.atLeast("gainplane sweep to a CSV file, 512 x 512: times faster", timesFaster("512", {}), 6, "x");
    board.atLeast("  256 x 256", timesFaster("256", {}), 6, "x");
    board.atLeast("  the same, typed as a formula", timesFaster("256", {"--phi", "p*(x^q-delta^q)"}), 5, "x");
    Scoreboard::note("  a formula with a kink", timesFaster("256", {"--phi", "p*max(x^q-delta^q,-0.1)"}), "x");
    board.atLeast("  the switching matrix G3G4", timesFaster("256", {"--matrix", "G3G4"}), 5, "x");
    board.atLeast("  logit", timesFaster("256", {"--protocol", "logit"}), 4, "x");
    board.atLeast("  delay 0.5", timesFaster("256", {"--delay", "0.5"}), 2, "x");
    for (const QString flag : {"--delay=0.01", "--period=0.5", "--trigger=0.1", "--cap=4"})
        Scoreboard::note("  " + flag.toStdString() + ", 96 x 96", timesFaster("96", {flag}), "x");
    for (const char* protocol : {"fermi", "smith", "bnn", "best-response"})
        Scoreboard::note(concat("  ", protocol), timesFaster("256", {"--protocol", protocol}), "x");

    measureRanges(board, folder.filePath("answer.json"));

    if (vectorInstructionSet() == "AVX-512") {
        hwy::SetSupportedTargetsForTest(HWY_AVX2);
        board.atLeast("256 x 256 held to " + vectorInstructionSet() + ": times faster",
                      baseline / sweepTime(256, 5), 8, "x");
    }
    return board.exitStatus();
}
