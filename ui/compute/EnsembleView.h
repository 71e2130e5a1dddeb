#pragma once

#include "core/dynamics/Path.h"
#include "core/stochastic/AgentSnapshots.h"
#include "core/stochastic/Ensemble.h"
#include "ui/compute/AxisScale.h"

namespace gainplane {

struct Histogram {
    AxisScale scale;
    std::vector<double> shares; ///< Of all runs, in equal bins along the scale. Empty if no run has the statistic.
};

/// A cost is shown for the runs that succeed, since one that fails can cost many decades more than all the rest.
Among runsInHistogram(Statistic statistic);

/// An ensemble, or as much of it as has been run, made ready to draw.
struct EnsembleView {
    /// The 5 %, 50 % and 95 % quantiles at one time, taken separately for each coordinate.
    struct Spread {
        double time = 0;
        std::array<Point, 3> quantiles;
    };

    std::size_t wanted = 0;
    FailureRate failures;
    std::string failureCauses;                   ///< Empty until the ensemble is complete.
    std::optional<bool> succeedsIfDeterministic; ///< Absent until the first runs have been shown.
    std::optional<double> usualPeak;             ///< A gain that most of the runs that succeed stay below.
    Measures mean;
    std::array<Histogram, statisticNames.names.size()> histograms;

    // These are filled only for the first few starts.
    std::vector<Path> samples; ///< Of the runs after the first.
    std::vector<Spread> spreads;
    std::shared_ptr<const AgentSnapshots> snapshots; ///< Null without agents, and until the ensemble is complete.

    bool isComplete() const { return failures.runs == wanted; }
};

/// Runs an ensemble in ever larger batches.
class EnsembleBuilder {
public:
    /// `isDrawn` asks for the samples, the spreads and the snapshots.
    /// Throws Cancelled.
    EnsembleBuilder(const Model& model, const Start& start, bool isDrawn, const Work& work);

    /// Runs the next batch. Throws Cancelled.
    std::shared_ptr<const EnsembleView> grow(const Work& work);

private:
    void run(std::size_t number, const Work& work);
    std::vector<EnsembleView::Spread> spreads() const;

    RandomRuns m_source;
    Start m_start;
    bool m_isDrawn;
    std::optional<bool> m_succeedsIfDeterministic;
    std::vector<RandomRun> m_runs;
    std::vector<Path> m_samples;
    std::vector<std::vector<Point>> m_sampledPaths; ///< Of the runs that the spreads are taken from.
};

} // namespace gainplane
