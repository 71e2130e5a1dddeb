#include "core/stochastic/Ensemble.h"

#include "core/support/Text.h"

#include <algorithm>

namespace gainplane {
namespace {

constexpr std::array meanMembers{&Measures::xEnd,     &Measures::gEnd,         &Measures::effort,
                                 &Measures::peakGain, &Measures::settlingTime, &Measures::updates};

/// The sum of the efforts is kept small, so that a million of the highest stay finite.
double unitOf(double Measures::*member) {
    return member == &Measures::effort ? 0x1p-20 : 1;
}

/// A share near 1 gets more digits, so that it is not rounded up to 100 %.
std::string percent(double share) {
    return prettyNumber(100 * share, share > 0.99 && share < 1 ? 4 : 2);
}

} // namespace

std::vector<RandomRun> runEnsemble(const RandomRuns& runs, const Start& start, std::size_t count, const Work& work,
                                   std::uint64_t skipped) {
    // A few runs are spread over the threads, rather than filling the lanes of one.
    const std::size_t block = std::min((count / 16'384 + 1) * runs.batchSize(),
                                       (std::max<std::size_t>(count, 1) - 1) / work.threadCount() + 1);
    std::vector<RandomRun> results(count);

    parallelRuns((count + block - 1) / block, work, [&](std::size_t index, const Work& ofRun) {
        const std::size_t first = index * block;
        runs.runBatch(start, skipped + first, std::span(results).subspan(first, std::min(block, count - first)),
                      ofRun);
    });
    return results;
}

void MeanOfRuns::add(const Measures& run) {
    for (const MeasureRow& row : measureTable)
        if (row.valueIfReached != nullptr && run.reached())
            m_sum.*row.valueIfReached += run.*row.value * unitOf(row.value);

    for (const auto member : meanMembers)
        m_sum.*member += run.*member * (member == &Measures::settlingTime && !run.endsInBand ? 0 : unitOf(member));

    m_sum.hasUpdates = run.hasUpdates;
    m_sum.isPeriodic = run.isPeriodic;
    m_settled += run.endsInBand ? 1 : 0;
    ++m_outcomes[static_cast<std::size_t>(run.outcome)];
    ++m_count;
}

Measures MeanOfRuns::mean() const {
    Measures mean = m_sum;
    for (const auto member : meanMembers)
        mean.*member =
            mean.*member / std::max(member == &Measures::settlingTime ? m_settled : m_count, 1.0) / unitOf(member);

    const double reached = m_outcomes[static_cast<std::size_t>(Outcome::Reached)];
    for (const MeasureRow& row : measureTable)
        if (row.valueIfReached != nullptr)
            mean.*row.valueIfReached /= std::max(reached, 1.0) * unitOf(row.value);

    mean.endsInBand = m_settled > 0;
    mean.isMean = true;
    mean.outcome = static_cast<Outcome>(std::ranges::max_element(m_outcomes) - m_outcomes.begin());
    mean.failureRate = (m_count - reached) / m_count;
    return mean;
}

Measures meanOf(std::span<const RandomRun> runs) {
    MeanOfRuns mean;
    for (const RandomRun& run : runs)
        mean.add(run.measures);
    return mean.mean();
}

FailureRate FailureRate::of(std::span<const RandomRun> runs) {
    const auto failures = std::ranges::count_if(runs, [](const RandomRun& run) { return !run.measures.reached(); });
    return {runs.size(), static_cast<std::size_t>(failures)};
}

Range FailureRate::interval() const {
    constexpr double z = 1.959963984540054;
    const auto count = static_cast<double>(runs);
    const double centre = (rate() * count + z * z / 2) / (count + z * z);
    const double reach = z * std::sqrt(rate() * (1 - rate()) * count + z * z / 4) / (count + z * z);
    return {failures == 0 ? 0 : centre - reach, failures == runs ? 1 : centre + reach};
}

std::string FailureRate::howOften() const {
    const std::string times = percent(rate());
    return concat(times == "1" ? "once" : times + " times", " in 100");
}

std::string FailureRate::describe() const {
    const auto [low, high] = interval();

    if (failures == 0)
        return concat(runs == 1 ? "The one run succeeds" : concat("None of ", runs, " runs fails"),
                      ", so most likely fewer than ", percent(high), " in 100 fail.");
    return concat("It fails ", howOften(), " (", percent(low), " to ", percent(high),
                  ", with 95 % confidence, from ", runs, runs == 1 ? " run)." : " runs).");
}

std::vector<double> valuesOf(std::span<const RandomRun> runs, Statistic statistic, Among among) {
    std::vector<double> values;
    for (const RandomRun& run : runs)
        if (const auto value = run[statistic]; value && (among == Among::AllRuns || run.measures.reached()))
            values.push_back(*value);

    std::ranges::sort(values);
    return values;
}

Summary summaryOf(std::span<const double> values) {
    const auto count = static_cast<double>(values.size());
    const auto quantile = [&](double share) {
        const double place = share * (count - 1);
        const auto below = static_cast<std::size_t>(place);
        return std::lerp(values[below], values[std::min(below + 1, values.size() - 1)], place - std::floor(place));
    };

    // Relative to the least and to the spread, since the squares of large gains would overflow.
    const double least = values.front();
    const double spread = values.back() > least ? values.back() - least : 1;
    double mean = 0;
    double squares = 0;
    for (const double value : values)
        mean += (value - least) / spread;
    mean /= count;
    for (const double value : values)
        squares += ((value - least) / spread - mean) * ((value - least) / spread - mean);

    return {least + spread * mean, spread * std::sqrt(squares / std::max(count - 1, 1.0)), quantile(0.05),
            quantile(0.5), quantile(0.95)};
}

} // namespace gainplane
