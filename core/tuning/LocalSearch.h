#pragma once

#include "core/engines/Simulation.h"
#include "core/tuning/Sweep.h"
#include "core/tuning/Tuner.h"

namespace gainplane {

/// Lower is better: first by how far the limits are broken, then by the objective.
struct Score {
    double violation = std::numeric_limits<double>::infinity();
    double objective = 0;

    bool isFeasible() const { return violation == 0; }
    auto operator<=>(const Score&) const = default; // NOLINT(modernize-use-nullptr): it mistakes the implicit 0
};

struct Candidate {
    std::vector<double> place; ///< As fractions of the axes.
    Measures measures;
    Score score;
};

struct Search {
    SweepPlan plan;
    Goal goal;
    Work work;
    bool isSlow = false; ///< Whether cells are run one at a time, so that the search must make do with fewer.

    Score score(const Measures& measures) const;
    std::vector<double> valuesAt(const std::vector<double>& place) const;

    /// The measures at each row of values, which are in the order of the axes. See `Evaluation` for `exact`.
    std::vector<Measures> measure(const std::vector<std::vector<double>>& rows,
                                  const std::optional<Budget>& exact = {}) const;
};

/// The best that can be reached from a seed, which is a cell of a scan with this spacing. The result is measured by
/// the scalar integrator, so that simulating it gives the same figures.
Candidate refine(const Search& search, const Candidate& seed, double spacing);

} // namespace gainplane
