#pragma once

#include "core/analysis/PlainVerdict.h"
#include "core/equilibria/Manifolds.h"
#include "core/model/Scenario.h"
#include "core/theorems/Lyapunov.h"
#include "ui/compute/EnsembleView.h"

#include "ui/compute/Extent.h"
#include "ui/compute/RangeView.h"
#include <memory>

namespace gainplane {

/// More ideal runs than this would only blur the real ones.
inline constexpr std::size_t mostIdealRuns = 12;

/// Among many starts, a few are enough to show the difference.
inline std::size_t idealRunsAmong(std::size_t starts) {
    return starts <= mostIdealRuns ? starts : 3;
}

/// The loop that a model is compared with: the deterministic limit of a stochastic one, and else the ideal loop.
inline Model comparedWith(const Model& model) {
    return model.isRandom() ? deterministicOf(model) : idealOf(model);
}

/// A start of the scenario or of one of its pins, and what became of it.
struct Run {
    Start start;
    std::optional<std::size_t> pin;
    std::size_t number = 0; ///< Among the starts of its scenario or pin.
    /// While the run is `pending`, this is the trajectory that was shown in its place before, or null.
    std::shared_ptr<const Trajectory> trajectory;
    /// The worker measures `trajectory`, since the GUI thread has no time for thousands of paths.
    Extent extent;
    bool pending = true;
    /// What the loop that it is compared with makes of the same start. Null within the ideal loop, and for all but
    /// the first few starts.
    std::shared_ptr<const Trajectory> ideal;
    /// Null unless the model is random. `trajectory` is then the first run of this ensemble.
    std::shared_ptr<const EnsembleView> ensemble;

    /// For a random model these are the means of the runs so far.
    std::optional<Measures> measures() const {
        if (ensemble)
            return ensemble->mean;
        return trajectory ? std::optional(trajectory->measures) : std::nullopt;
    }
};

/// Everything that the views draw for one scenario.
struct Exploration {
    Scenario scenario;
    Analysis analysis;
    std::vector<Run> runs;
    std::vector<Manifold> manifolds;
    std::optional<Lyapunov> lyapunov;
    std::vector<std::optional<Lyapunov>> pinLyapunovs; ///< Of each pin's own model, while that layer is on.
    std::vector<std::vector<Point>> levelCurves;
    bool complete = false;

    /// It is computed apart, and may still be that of the edit before. Null without ranges and plans.
    RangeViewPtr rangeView;

    /// What the scenario's own runs show. Of a random model, those from the start that fails most often.
    Evidence evidence() const;

    /// Null if the run's model has none.
    const Lyapunov* lyapunovOf(const Run& run) const;

    const Model& modelOf(const Run& run) const { return run.pin ? scenario.pins[*run.pin].model : scenario.model; }
};

using ExplorationPtr = std::shared_ptr<const Exploration>;

/// Whether two scenarios differ only in what needs no computing, such as zoom or the title.
bool exploresTheSame(const Scenario& first, const Scenario& second);

/// Analyses and integrates a scenario, reusing the trajectories of `previous` that still hold.
/// If that takes long, `showSoFar` gets incomplete results now and then. Throws Cancelled.
ExplorationPtr explore(const Scenario& scenario, const ExplorationPtr& previous = {}, const Work& work = {},
                       const std::function<void(ExplorationPtr)>& showSoFar = {});

} // namespace gainplane
