#pragma once

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <string>
#include <vector>

namespace gainplane::testing {

template <class Action>
double milliseconds(const Action& action) {
    const auto began = std::chrono::steady_clock::now();
    action();
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - began).count();
}

template <class Measure>
double medianOf(int rounds, const Measure& measure) {
    std::vector<double> values;
    values.reserve(static_cast<std::size_t>(rounds));
    for (int round = 0; round < rounds; ++round)
        values.push_back(measure(round));
    std::ranges::sort(values);
    return values[values.size() / 2];
}

template <class Action>
double medianMilliseconds(int runs, const Action& action) {
    return medianOf(runs, [&](int run) { return milliseconds([&] { action(run); }); });
}

/// Of the times that two functions return. They take turns, because the speed of a shared machine drifts.
template <class First, class Second>
double medianRatio(int rounds, const First& first, const Second& second) {
    return medianOf(rounds, [&](int) { return first() / second(); });
}

/// The most memory that this process has held so far.
inline double peakMegabytes() {
    std::ifstream status("/proc/self/status");
    std::string word;
    while (status >> word && word != "VmHWM:") {
    }
    double kilobytes = 0;
    status >> kilobytes;
    return kilobytes / 1024;
}

/// Prints figures beside their targets, and remembers whether any was missed.
class Scoreboard {
public:
    static void note(const std::string& what, double value, const char* unit) {
        std::printf("%-62s %9.2f %s\n", what.c_str(), value, unit);
    }
    /// A target of 0 stands for none.
    void atLeast(const std::string& what, double value, double target, const char* unit) {
        if (target == 0)
            return note(what, value, unit);
        judge(what, value, value >= target, "at least", target, unit);
    }
    void atMost(const std::string& what, double value, double target, const char* unit) {
        judge(what, value, value <= target, "at most", target, unit);
    }
    int exitStatus() const { return m_missed ? 1 : 0; }

private:
    void judge(const std::string& what, double value, bool met, const char* bound, double target,
               const char* unit) {
        std::printf("%-62s %9.2f %-3s %s: %s %g\n", what.c_str(), value, unit, met ? "met" : "MISSED", bound,
                    target);
        m_missed = m_missed || !met;
    }

    bool m_missed = false;
};

} // namespace gainplane::testing
