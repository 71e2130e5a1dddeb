// The whole `ensemble` command, against the single-threaded loops that a user would write, with rates frozen
// between events.

#include "core/stochastic/Ensemble.h"
#include "tests/benchmarks/Timing.h"
#include "tests/support/Models.h"

#include <QProcess>
#include <nlohmann/json.hpp>

#include <sys/resource.h>
#include <thread>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

constexpr double horizon = 50;

/// The chance of choosing action 1, among neighbours of whom this share play it.
double chanceOfFirst(double share, double gain) {
    return 1 / (1 + std::exp(-(1 - gain * share) / 0.2));
}

/// The gain of a run, and its effort, which shows that both sides did the same job.
struct Gain {
    double value = 1;
    double effort = 0;

    void pass(double duration, double share) {
        effort += value * duration;
        value *= std::exp(1.5 * (share - 0.5) * duration);
    }
};

/// Gillespie's direct method.
double plainWellMixed(std::mt19937_64& random) {
    constexpr int size = 1000;
    std::uniform_real_distribution uniform;
    std::exponential_distribution exponential;
    int firsts = size / 5;
    Gain gain;

    for (double time = 0; time < horizon;) {
        const double up = (size - firsts) * chanceOfFirst(firsts / (size - 1.0), gain.value);
        const double down = firsts * (1 - chanceOfFirst((firsts - 1) / (size - 1.0), gain.value));
        const double wait = exponential(random) / (up + down);
        gain.pass(wait, static_cast<double>(firsts) / size);
        time += wait;
        firsts += uniform(random) * (up + down) < up ? 1 : -1;
    }
    return gain.effort;
}

/// Picks an agent, and scans its neighbours.
double plainRing(std::mt19937_64& random) {
    constexpr int size = 10'000;
    std::vector<std::vector<std::size_t>> neighbours(size);
    for (int agent = 0; agent < size; ++agent)
        for (const int offset : {-4, -3, -2, -1, 1, 2, 3, 4})
            neighbours[static_cast<std::size_t>(agent)].push_back(
                static_cast<std::size_t>((agent + offset + size) % size));

    int firsts = size / 5;
    std::vector<int> actions(size);
    std::fill_n(actions.begin(), firsts, 1);
    std::ranges::shuffle(actions, random);

    std::uniform_real_distribution uniform;
    std::uniform_int_distribution<std::size_t> anyAgent(0, size - 1);
    std::exponential_distribution<double> exponential(size);
    Gain gain;

    for (double time = 0; time < horizon;) {
        const double wait = exponential(random);
        gain.pass(wait, static_cast<double>(firsts) / size);
        time += wait;

        const std::size_t agent = anyAgent(random);
        int around = 0;
        for (const std::size_t neighbour : neighbours[agent])
            around += actions[neighbour];

        const int action = uniform(random) < chanceOfFirst(around / 8.0, gain.value) ? 1 : 0;
        firsts += action - std::exchange(actions[agent], action);
    }
    return gain.effort;
}

struct Timed {
    double milliseconds = 0; ///< For one run.
    double effort = 0;
};

Timed timePlain(double (*run)(std::mt19937_64&), int count) {
    std::mt19937_64 random(1);
    double total = 0;
    const double time = medianMilliseconds(count, [&](int) { total += run(random); });
    return {time, total / count};
}

Timed timeCommand(const QString& flags, int runs) {
    QByteArray output;
    const double time = milliseconds([&] {
        QProcess process;
        process.start(BINARY_DIR "/gainplane",
                      QString("ensemble --json --game 1,3,0,2 --matrix G3 --phi proportional --p 1.5 --target 0.5 "
                              "--start 0.2,1 --protocol logit --eta 0.2 --runs %1 %2")
                          .arg(runs)
                          .arg(flags)
                          .split(' '));
        process.waitForFinished(-1);
        output = process.readAllStandardOutput();
    });
    return {time / runs,
            nlohmann::json::parse(output.toStdString())["ensembles"][0]["effort"]["mean"].get<double>()};
}

Model modelAmong(double size) {
    Model model = under(modelOf(dilemma, "G3", "proportional", 1.5, 0.5), "logit", 0.2);
    model.population.size = size;
    return model;
}

void measureGrowthOnNetworks(Scoreboard& board) {
    for (const char* kind : {"ring", "lattice", "small-world", "random", "scale-free"}) {
        const auto timeAmong = [kind](int agents) {
            const QString command =
                QString("simulate --preset set-point --size %1 --network %2 --degree 10 --start .2,1 --horizon 10")
                    .arg(agents)
                    .arg(kind);
            int status = 0;
            const double time = milliseconds([&] {
                QProcess process;
                process.start(BINARY_DIR "/gainplane", command.split(' '));
                status = process.waitForFinished(-1) ? process.exitCode() : 1;
            });
            if (status != 0)
                throw std::runtime_error("This failed: " + command.toStdString());
            return time;
        };

        Scoreboard::note(concat("one run of 100,000 imitators, ", kind), timeAmong(100'000), "ms");
        board.atMost("  relative to 10,000",
                     medianRatio(
                         5, [&] { return timeAmong(100'000); }, [&] { return timeAmong(10'000); }),
                     15, "x");
    }
}

double timeToCancel(const Model& model) {
    const RandomRuns runs(model);
    std::atomic<bool> cancelled = false;
    std::thread ensemble([&] {
        try {
            runEnsemble(runs, {0.2, 1}, 100, {[&cancelled] { return cancelled.load(); }});
        } catch (const Cancelled&) {
        }
    });
    std::this_thread::sleep_for(std::chrono::milliseconds(150));
    cancelled = true;
    return milliseconds([&ensemble] { ensemble.join(); });
}

/// Of the largest process that this one has started so far.
double childMegabytes() {
    rusage usage{};
    getrusage(RUSAGE_CHILDREN, &usage);
    return static_cast<double>(usage.ru_maxrss) / 1024;
}

} // namespace

int main() try {
    Scoreboard board;
    const auto fasterWellMixed = [](const QString& flags, int runs) {
        return medianRatio(
            5, [] { return timePlain(plainWellMixed, 301).milliseconds; },
            [&] { return timeCommand("--size 1000" + flags, runs).milliseconds; });
    };
    const auto compareEfforts = [&board](const Timed& plain, const Timed& ours) {
        board.atMost("  the mean efforts differ by", 100 * std::abs(plain.effort / ours.effort - 1), 0.5, "%");
    };

    const Timed plainMixed = timePlain(plainWellMixed, 301);
    const Timed mixed = timeCommand("--size 1000", 8192);
    Scoreboard::note("1,000 agents by Gillespie's direct method, per run", plainMixed.milliseconds, "ms");
    board.atLeast("  gainplane ensemble: times faster", fasterWellMixed("", 8192), 6, "x");
    compareEfforts(plainMixed, mixed);
    for (const char* flags : {"--protocol fermi", "--protocol best-response", "--period 0.5"})
        board.atLeast(concat("  with ", flags), fasterWellMixed(QString(" ") + flags, 4096), 5, "x");
    for (const char* flags : {"--delay 0.5", "--protocol replicator"})
        Scoreboard::note(concat("  with ", flags, ", one run at a time"),
                         fasterWellMixed(QString(" ") + flags, 512), "x");

    const Timed plain = timePlain(plainRing, 21);
    Scoreboard::note("10,000 agents on a ring, scanning neighbours, per run", plain.milliseconds, "ms");
    const auto onRing = [] { return timeCommand("--size 10000 --network ring --degree 8", 256); };
    board.atLeast(
        "  gainplane ensemble: times faster",
        medianRatio(
            3, [] { return timePlain(plainRing, 21).milliseconds; }, [&] { return onRing().milliseconds; }),
        4, "x");
    compareEfforts(plain, onRing());
    for (const QString protocol : {"replicator", "smith"})
        Scoreboard::note(
            "  " + protocol.toStdString() + " on that ring, per run",
            timeCommand("--size 10000 --network ring --degree 8 --protocol " + protocol, 8).milliseconds, "ms");

    board.atMost("time per agent at 100,000, relative to 1,000",
                 medianRatio(
                     3, [] { return timeCommand("--size 100000", 128).milliseconds / 100; },
                     [] { return timeCommand("--size 1000", 8192).milliseconds; }),
                 1.25, "x");
    board.atMost("cancelling", timeToCancel(modelAmong(1e6)), 50, "ms");
    Model linked = modelAmong(1e5);
    linked.population.network = {.kind = NetworkKind::ScaleFree, .degree = 10};
    board.atMost("  on a network of 100,000", timeToCancel(linked), 50, "ms");

    measureGrowthOnNetworks(board);

    timeCommand("--size 100000 --network scale-free --degree 10 --horizon 2", 64);
    timeCommand("--size 100000 --network random --degree 9 --horizon 2", 4);
    timeCommand("--size 100000 --network small-world --degree 10 --horizon 2", 4);
    board.atMost("peak memory, 100,000 agents on 500,000 links", childMegabytes(), 300, "MB");
    timeCommand("--size 4 --horizon 2", 1'000'000);
    board.atMost("  and with a million runs", childMegabytes(), 300, "MB");
    return board.exitStatus();
} catch (const std::exception& error) {
    std::puts(error.what());
    return 1;
}
