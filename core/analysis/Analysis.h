#pragma once

#include "core/dynamics/Probe.h"
#include "core/equilibria/Equilibrium.h"
#include "core/equilibria/EquilibriumLines.h"
#include "core/model/Ranges.h"
#include "core/theorems/Verdict.h"

namespace gainplane {

/// How late, or how seldom, the controller may read before an equilibrium loses its stability. Each holds with the
/// other setting as the model has it, and is absent if that setting alone is too much.
struct Margins {
    double x = 0;
    std::optional<double> delay;
    std::optional<double> period;

    /// Puts the margins in a sentence, for a controller with these limits.
    std::string describe(const ControlLimits& limits) const;

    /// A margin as it is shown: rounded down, so that it still holds.
    static std::string text(double margin);
};

/// The verdict over a scenario's ranges.
struct RangeVerdict {
    std::optional<Case> failsAt; ///< Absent if every case is guaranteed. An impossible one is preferred.
    std::string failingCase;     ///< That case in words.
    Verdict verdict;             ///< Of that case, with mends for all cases. Without one it only says "guaranteed".
    std::string edgeStarts;      ///< Those of the ranges, which no guarantee covers. Mostly empty.

    /// Goes after a sentence that says that every case is guaranteed.
    std::string exception() const { return edgeStarts.empty() ? "" : ", except from " + edgeStarts; }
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
    /// x*, if a committed share beyond it tips the others without any incentive.
    std::optional<double> tippingShare;
    std::optional<Range> workingPivots;     ///< Of G2+G3, if that is the matrix and the theorems apply.
    std::optional<RangeVerdict> overRanges; ///< Absent without ranges.

    /// The nominal verdict, unless that is a guarantee which some case of the ranges does not share.
    const Verdict& decidingVerdict() const {
        return overRanges && overRanges->failsAt && verdict.guarantee == Guarantee::Guaranteed ? overRanges->verdict
                                                                                               : verdict;
    }
};

Analysis analyze(const Model& model);

/// With the verdict over the ranges, and with mends and a least p that hold throughout them.
Analysis analyze(const Model& model, const Ranges& ranges);

} // namespace gainplane
