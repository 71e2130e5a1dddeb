#pragma once

#include "core/analysis/Equilibrium.h"
#include "core/analysis/Verdict.h"
#include "core/analysis/numeric/EquilibriumLines.h"
#include "core/dynamics/Probe.h"

namespace gainplane {

/// How late, or how seldom, the controller may read before an equilibrium loses its stability. Each holds with the
/// other at 0.
struct Margins {
    double x = 0;
    double delay = 0;
    double period = 0;

    /// In a sentence.
    std::string describe() const;
};

/// All that is known of a model without integrating it. After shocks, it is about the game at the horizon.
struct Analysis {
    Probe probe;

    /// False for a model that is no `LimitedLoop`. It may have nullclines and equilibria, but none are listed.
    bool knowsEquilibria = false;
    Nullclines nullclines;
    std::vector<Equilibrium> equilibria;
    std::vector<EquilibriumLine> lines;
    Verdict verdict;
    std::optional<Verdict> idealVerdict; ///< Outside the ideal loop, what the verdict would be in it.
    std::optional<Margins> margins;      ///< Of the stable equilibrium with a gain that is nearest to the target.
    std::optional<double> criticalP;
    std::optional<Range> workingPivots; ///< Of G2+G3, if that is the matrix and the theorems apply.
};

Analysis analyze(const Model& model);

} // namespace gainplane
