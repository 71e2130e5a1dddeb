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

/// Of the whole process, which writes to this file. Infinite if it fails.
double timeProcess(int runs, const QString& command, const QString& output) {
    int status = 0;
    const double time = medianMilliseconds(runs, [&](int) {
        QProcess program;
        program.start(BINARY_DIR "/gainplane", command.split(' ', Qt::SkipEmptyParts) << "-o" << output);
        status |= program.waitForFinished(-1) ? program.exitCode() : 1;
    });
    return status == 0 ? time : std::numeric_limits<double>::infinity();
}

/// A sweep of the fig4 grid, and how many times faster than the plain ideal loop it must be.
struct Variant {
    int side;
    const char* flags;
    double target = 0;
};

constexpr std::array variants{Variant{256, "", 6},
                              Variant{256, "--phi p*(x^q-delta^q)", 5},
                              Variant{256, "--phi p*max(x^q-delta^q,-0.1)"},
                              Variant{256, "--matrix G3G4", 5},
                              Variant{256, "--protocol logit", 4},
                              Variant{256, "--protocol fermi"},
                              Variant{256, "--protocol smith"},
                              Variant{256, "--protocol bnn"},
                              Variant{256, "--delay 0.5", 2},
                              Variant{192, "--cap 4", 5},
                              Variant{192, "--floor 0.5", 5},
                              Variant{192, "--shock 10:1.2,0,0,1", 5},
                              Variant{192, "--period 0.5", 4},
                              Variant{192, "--delay 0.5 --cap 4 --period 0.5", 2.5},
                              Variant{192, "--delay 0.01", 1.5},
                              Variant{192, "--protocol best-response", 1.5},
                              Variant{192, "--trigger 0.1", 0.5},
                              Variant{192, "--committed1 0.1", 4},
                              Variant{192, "--committed2 0.2", 4}};

/// The runs of fig4 end on an edge, where their outcome is plain. Those of a set point must often be continued past
/// their horizon to be judged.
void measureSetPoint(const QString& output) {
    for (const char* flags : {"", "--cap 4", "--period 0.5", "--delay 0.1", "--protocol best-response",
                              "--trigger 0.1", "--trigger 0.01", "--trigger 0.01 --period 0.5"})
        Scoreboard::note(
            concat("a set point, 48 x 48 ", flags),
            timeProcess(
                1, QString("sweep --preset set-point --over p=0.2:4:48 --over target=0.2:0.8:48 --csv ") + flags,
                output),
            "ms");
}

/// The groups have the same spread of games however many they are, so that their runs are alike.
void measureGroups(Scoreboard& board, double plainPerCell) {
    const auto timePerCell = [](std::size_t groups) {
        SweepPlan plan = figure4(48);
        for (std::size_t i = 0; i < groups; ++i)
            plan.model.population.groups.push_back(
                {.game = Game{0.8 + 0.4 * static_cast<double>(i) / static_cast<double>(groups - 1), 0, 0, 1}});
        return medianMilliseconds(5, [&plan](int) { runSweep(plan); }) / (48 * 48);
    };

    const double ofTwo = timePerCell(2);
    Scoreboard::note("a sweep with three groups: times faster than the plain loop", plainPerCell / timePerCell(3),
                     "x");
    board.atMost("  time per group with eight, relative to two", timePerCell(8) / 4 / ofTwo, 1.25, "x");
}

/// With a, d and x(0) in the ranges of the example `unknown-game`.
void measureRanges(Scoreboard& board, const QString& output) {
    const auto process = [&output](int runs, const QString& command) {
        return timeProcess(
            runs, command + " --preset fig4 --range a=0.8:1.3 --range d=0.9:1.2 --range x0=0.6:0.8 --json", output);
    };

    board.atMost("gainplane worst over three ranges", process(11, "worst --p 10 --q 0.3324"), 100, "ms");
    Scoreboard::note("  gainplane analyze, which is nearly all start-up", process(11, "analyze"), "ms");
    Scoreboard::note("  worst with a cap of 12", process(3, "worst --p 10 --cap 12"), "ms");
    board.atMost("gainplane tune of p and q over them", process(3, "tune --limit peak_gain=6"), 3000, "ms");
    Scoreboard::note("  with a cap of 12", process(1, "tune --limit peak_gain=6 --cap 12"), "ms");
    Scoreboard::note("  with a period of 0.5", process(1, "tune --limit peak_gain=8 --period 0.5"), "ms");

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

    SweepPlan stairs = figure4(256);
    stairs.model = limited(preset("set-point").model, {.period = 0.5, .trigger = 0.01});
    board.atMost("  with a trigger and a period",
                 timeToCancel([&](const Work& work) { runSweep(stairs, work); }, 150), 50, "ms");

    const QTemporaryDir folder;
    const auto timesFaster = [&](int side, const QString& flags) {
        const QString command =
            QString("sweep --preset fig4 --over p=0.5:10:%1 --over q=0.25:4:%1 --csv ").arg(side) + flags;
        return medianRatio(
            5,
            [&] { return std::pow(side / 96.0, 2) * milliseconds([&] { plainEffort = plainLoop(figure4(96)); }); },
            [&] { return timeProcess(1, command, folder.filePath("sweep.csv")); });
    };

    board.atLeast("gainplane sweep to a CSV file, 512 x 512: times faster", timesFaster(512, ""), 6, "x");
    for (const Variant& variant : variants)
        board.atLeast(concat("  ", variant.side, " x ", variant.side, " ", variant.flags),
                      timesFaster(variant.side, variant.flags), variant.target, "x");

    measureGroups(board, baseline / (256 * 256));
    measureSetPoint(folder.filePath("sweep.csv"));
    measureRanges(board, folder.filePath("answer.json"));

    if (vectorInstructionSet() == "AVX-512") {
        hwy::SetSupportedTargetsForTest(HWY_AVX2);
        board.atLeast("256 x 256 held to " + vectorInstructionSet() + ": times faster",
                      baseline / sweepTime(256, 5), 8, "x");
    }
    return board.exitStatus();
}
