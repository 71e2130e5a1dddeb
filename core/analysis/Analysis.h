#pragma once

#include "core/analysis/Equilibria.h"
#include "core/analysis/EquilibriumLines.h"
#include "core/analysis/Verdict.h"

namespace gainplane {

/// All that is known of a model without integrating it.
struct Analysis {
    RateShape shape;
    Nullclines nullclines;
    std::vector<Equilibrium> equilibria;
    std::vector<EquilibriumLine> lines;
    Verdict verdict;
    std::optional<double> criticalP;
};

Analysis analyze(const Model& model);

} // namespace gainplane
