#pragma once

#include "core/stochastic/RandomRuns.h"

namespace gainplane {

/// So many runs after those skipped, on every core. Throws Cancelled.
std::vector<RandomRun> runEnsemble(const RandomRuns& runs, const Start& start, std::size_t count,
                                   const Work& work = {}, std::uint64_t skipped = 0);

/// The mean of each measure, over the runs that have it, and the failure rate.
class MeanOfRuns {
public:
    void add(const Measures& run);
    Measures mean() const;

private:
    Measures m_sum;
    double m_count = 0;
    double m_settled = 0;
    std::array<double, outcomeNames.names.size()> m_outcomes{};
};

Measures meanOf(std::span<const RandomRun> runs);

/// The share of runs that did not reach the target.
struct FailureRate {
    std::size_t runs = 0;
    std::size_t failures = 0;

    static FailureRate of(std::span<const RandomRun> runs);

    double rate() const { return static_cast<double>(failures) / static_cast<double>(runs); }

    /// Wilson's score interval for the true rate, at a confidence of 95 %.
    Range interval() const;

    /// For example "22 times in 100".
    std::string howOften() const;

    /// In a sentence or two.
    std::string describe() const;
};

struct Summary {
    double mean = 0;
    double deviation = 0; ///< The standard one, of a sample.
    double low = 0;       ///< 5 % lie below.
    double median = 0;
    double high = 0; ///< 5 % lie above.
};

enum class Among { AllRuns, RunsThatReach };

/// Of the runs that have the statistic; ascending.
std::vector<double> valuesOf(std::span<const RandomRun> runs, Statistic statistic, Among among = Among::AllRuns);

/// Of ascending values, of which there is at least one.
Summary summaryOf(std::span<const double> values);

} // namespace gainplane
