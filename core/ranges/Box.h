#pragma once

#include "core/engines/Evaluation.h"
#include "core/model/Ranges.h"

namespace gainplane {

/// All the cases of a scenario: every point of its ranges, from each of some starts.
struct Box {
    Ranges ranges;
    std::vector<Start> starts; ///< Not empty.

    /// The ranged settings whose ends differ, in the order of the table.
    std::vector<Setting> varying() const;

    /// The indices of the starts that still differ where the ranges replace a coordinate.
    std::vector<std::size_t> distinctStarts() const;

    /// The value a fraction of the way through a range. The ends are exact.
    double valueAt(Setting setting, double fraction) const;

    /// `place` has a fraction of its range for each varying setting.
    Case at(std::span<const double> place, std::size_t start) const;

    /// The model's own values, or the nearest ones within the ranges.
    Case nominal(const Model& model, std::size_t start = 0) const;

    /// From each distinct start, the nominal case and then the corners. The last has every range at its high end.
    std::vector<Case> corners(const Model& model) const;

    /// What tells a case from the others, as in "a = 1.3, x(0) = 0.8".
    std::string describe(const Case& item) const;
};

/// The cases as `evaluate` takes them, without the settings that are `swept`.
Variants variantsOf(std::span<const Case> cases, const std::vector<Setting>& swept = {});

/// The measures of each case. See `Evaluation` for `exact`. Throws Cancelled.
std::vector<Measures> measureCases(const Model& model, std::span<const Case> cases, const Work& work,
                                   const std::optional<Budget>& exact = {});

/// Throws InputError for too many ranges, for one that is not valid, and if the model is not valid at a corner.
void checkRanges(const Ranges& ranges, const Model& model);

} // namespace gainplane
