#pragma once

#include "core/analysis/Equilibrium.h"
#include "core/analysis/Verdict.h"
#include "core/analysis/ideal/EquilibriumLines.h"
#include "core/dynamics/Probe.h"

namespace gainplane {

/// All that is known of a model without integrating it.
struct Analysis {
    Probe probe;

    /// False for a model that no closed form covers. It may have nullclines and equilibria, but none are listed.
    bool knowsEquilibria = false;
    Nullclines nullclines;
    std::vector<Equilibrium> equilibria;
    std::vector<EquilibriumLine> lines;
    Verdict verdict;
    std::optional<double> criticalP;
};

Analysis analyze(const Model& model);

} // namespace gainplane
