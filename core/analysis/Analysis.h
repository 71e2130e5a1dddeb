#pragma once

#include "core/analysis/Equilibrium.h"
#include "core/analysis/Verdict.h"
#include "core/analysis/numeric/EquilibriumLines.h"
#include "core/dynamics/Probe.h"

namespace gainplane {

/// All that is known of a model without integrating it.
struct Analysis {
    Probe probe;

    /// False for a model that is no `PlanarLoop`. It may have nullclines and equilibria, but none are listed.
    bool knowsEquilibria = false;
    Nullclines nullclines;
    std::vector<Equilibrium> equilibria;
    std::vector<EquilibriumLine> lines;
    Verdict verdict;
    std::optional<Verdict> idealVerdict; ///< Outside the ideal loop, what the verdict would be in it.
    std::optional<double> criticalP;
    std::optional<Range> workingPivots; ///< Of G2+G3, if that is the matrix and the theorems apply.
};

Analysis analyze(const Model& model);

} // namespace gainplane
