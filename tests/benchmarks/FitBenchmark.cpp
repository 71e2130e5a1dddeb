// The whole `fit` command, on simulated surveys of a coordination game.

#include "core/fit/Fit.h"
#include "core/io/Files.h"
#include "tests/benchmarks/Timing.h"
#include "tests/support/Surveys.h"

#include <QProcess>
#include <QTemporaryDir>

#include <sys/resource.h>
#include <thread>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

Measurements surveysOf(int series, int times) {
    Dice dice(1);
    Survey survey{{-0.4, 0.6}, {}, times, 12.0 / times, 100};
    for (int i = 0; i < series; ++i)
        survey.starts.push_back(dice.uniform(0.15, 0.7));
    return survey.taken(dice);
}

/// Not a number unless the command ends with this status.
double timeToFit(const std::string& csv, int runs, int status = 0) {
    const QTemporaryDir folder;
    const QString path = folder.filePath("surveys.csv");
    writeFile(path.toStdString(), csv);

    bool isAsExpected = true;
    const double time = medianMilliseconds(runs, [&](int) {
        QProcess process;
        process.start(BINARY_DIR "/gainplane", {"fit", path, "--json"});
        isAsExpected = process.waitForFinished(-1) && process.exitCode() == status && isAsExpected;
    });
    return isAsExpected ? time : std::numeric_limits<double>::quiet_NaN();
}

double timeToCancel(const SharedMeasurements& data) {
    std::atomic<bool> cancelled = false;
    std::thread fitting([&] {
        try {
            fitGame(data, {[&cancelled] { return cancelled.load(); }});
        } catch (const Cancelled&) {
        }
    });
    std::this_thread::sleep_for(std::chrono::milliseconds(300));
    cancelled = true;
    return milliseconds([&fitting] { fitting.join(); });
}

} // namespace

int main() try {
    Scoreboard board;
    board.atMost("gainplane fit, 200 points in 10 series", timeToFit(csvOf(surveysOf(10, 20)), 7), 200, "ms");

    const Measurements longest = surveysOf(1, 100'000);
    const double ofRows = timeToFit(csvOf(longest), 1);
    Scoreboard::note("100,000 points in one series", ofRows, "ms");
    board.atMost("  time per point, relative to 10,000", ofRows / 10 / timeToFit(csvOf(surveysOf(1, 10'000)), 3),
                 1.25, "x");

    const double ofSeries = timeToFit(csvOf(surveysOf(1000, 100)), 1);
    Scoreboard::note("100,000 points in 1,000 series", ofSeries, "ms");
    board.atMost("  time per series, relative to 100", ofSeries / 10 / timeToFit(csvOf(surveysOf(100, 100)), 3),
                 1.25, "x");

    rusage usage{};
    getrusage(RUSAGE_CHILDREN, &usage);
    board.atMost("peak memory", static_cast<double>(usage.ru_maxrss) / 1024, 150, "MB");
    board.atMost("refusing 400,000 points", timeToFit(csvOf(surveysOf(4, 100'000)), 1, 2), 1000, "ms");
    board.atMost("cancelling", timeToCancel(SharedMeasurements(longest)), 50, "ms");
    return board.exitStatus();
} catch (const std::exception& error) {
    std::puts(error.what());
    return 1;
}
