#include "ui/compute/EnsembleView.h"

#include "core/engines/Failures.h"
#include "core/stochastic/Sampler.h"

namespace gainplane {
namespace {

constexpr std::size_t spreadIntervals = 150;

Histogram histogramOf(std::span<const RandomRun> runs, Statistic statistic) {
    constexpr std::size_t bins = 25;
    const std::vector<double> values = valuesOf(runs, statistic, runsInHistogram(statistic));
    if (values.empty())
        return {};

    const bool isShare = statistic == Statistic::XEnd || statistic == Statistic::XLate;
    const bool isWide = !isShare && values.front() > 0 && values.back() > 100 * values.front();
    Histogram histogram{
        AxisScale::spanning(
            isShare && values.front() == values.back() ? Range() : Range{values.front(), values.back()}, isWide),
        std::vector<double>(bins)};

    for (const double value : values) {
        const double fraction = Range().clamp(histogram.scale.range.fractionOf(histogram.scale.positionOf(value)));
        histogram.shares[std::min(static_cast<std::size_t>(fraction * bins), bins - 1)] +=
            1 / static_cast<double>(runs.size());
    }
    return histogram;
}

} // namespace

Among runsInHistogram(Statistic statistic) {
    const bool isCost =
        statistic == Statistic::Effort || statistic == Statistic::PeakGain || statistic == Statistic::FinalGain;
    return isCost ? Among::RunsThatReach : Among::AllRuns;
}

EnsembleBuilder::EnsembleBuilder(const Model& model, const Start& start, bool isDrawn, const Work& work)
    : m_source(model, work), m_start(start), m_isDrawn(isDrawn) {}

void EnsembleBuilder::run(std::size_t number, const Work& work) {
    if (number >= m_sampledPaths.size()) {
        m_runs[number] = m_source.run(m_start, number, work);
        return;
    }

    const bool isSample = number > 0 && number <= m_samples.size();
    const std::size_t fineness = isSample ? 4 : 1;
    Sampler sampler(m_source.model().horizon, fineness * spreadIntervals);
    m_runs[number] = m_source.run(m_start, number, work, {[&sampler](const Step& step) { sampler.observe(step); }});

    // A run that has stopped stays where it is.
    const Path path = sampler.path();
    for (std::size_t index = 0; index <= spreadIntervals; ++index)
        m_sampledPaths[number].push_back(path.nodes[std::min(fineness * index, path.nodes.size() - 1)].point);
    if (isSample)
        m_samples[number - 1] = path;
}

std::vector<EnsembleView::Spread> EnsembleBuilder::spreads() const {
    std::vector<EnsembleView::Spread> result(m_sampledPaths.empty() ? 0 : spreadIntervals + 1);
    std::vector<double> values(m_sampledPaths.size());

    for (std::size_t index = 0; index < result.size(); ++index) {
        result[index].time = m_source.model().horizon * static_cast<double>(index) / spreadIntervals;

        for (const auto coordinate : {&Point::u, &Point::v}) {
            std::ranges::transform(m_sampledPaths, values.begin(),
                                   [&](const auto& points) { return points[index].*coordinate; });
            for (std::size_t which = 0; const double share : {0.05, 0.5, 0.95}) {
                const auto quantile = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
                std::nth_element(values.begin(), quantile, values.end());
                result[index].quantiles[which++].*coordinate = *quantile;
            }
        }
    }
    return result;
}

std::shared_ptr<const EnsembleView> EnsembleBuilder::grow(const Work& work) {
    constexpr std::size_t firstBatch = 6;
    constexpr std::size_t mostSamples = 5;
    constexpr std::size_t mostSampledPaths = 1000;
    const auto wanted = static_cast<std::size_t>(m_source.model().runs);
    const std::size_t done = m_runs.size();

    m_runs.resize(std::min(wanted, std::max(firstBatch, 3 * done)));
    if (m_isDrawn) {
        m_samples.resize(std::min(m_runs.size() - 1, mostSamples));
        m_sampledPaths.resize(std::min(m_runs.size(), mostSampledPaths));
    }

    const auto fraction = [wanted](std::size_t count) {
        return static_cast<double>(count) / static_cast<double>(wanted);
    };
    parallelRuns(m_runs.size() - done, work.stage(fraction(done), fraction(m_runs.size())),
                 [&](std::size_t index, const Work& ofRun) { run(done + index, ofRun); });
    if (!m_succeedsIfDeterministic && (done > 0 || m_runs.size() == wanted))
        m_succeedsIfDeterministic = succeedsIfDeterministic(m_source.model(), m_start, work);

    EnsembleView view{.wanted = wanted,
                      .failures = FailureRate::of(m_runs),
                      .succeedsIfDeterministic = m_succeedsIfDeterministic,
                      .mean = meanOf(m_runs),
                      .samples = m_samples,
                      .spreads = spreads()};
    for (const Statistic statistic : statisticNames.values()) {
        work.throwIfCancelled();
        view.histograms[static_cast<std::size_t>(statistic)] = histogramOf(m_runs, statistic);
    }

    if (const auto peaks = valuesOf(m_runs, Statistic::PeakGain, Among::RunsThatReach); !peaks.empty())
        view.usualPeak = peaks[peaks.size() * 4 / 5];
    if (view.isComplete())
        view.failureCauses = explainFailures(m_source.model(), m_start, m_runs);
    if (m_isDrawn && view.isComplete() && m_source.model().population.agents() > 0)
        view.snapshots = std::make_shared<const AgentSnapshots>(AgentSnapshots::of(m_source, m_start, work));
    return std::make_shared<const EnsembleView>(std::move(view));
}

} // namespace gainplane
