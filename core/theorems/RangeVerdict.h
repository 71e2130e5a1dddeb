#pragma once

#include "core/model/Ranges.h"
#include "core/theorems/Verdict.h"

namespace gainplane {

/// Cases that decide whether a controller is guaranteed throughout the ranges. The corners come first.
///
/// Within one class of game every condition is a linear inequality in a − c and b − d, so the corners of the box,
/// clipped to each quadrant, decide the payoffs exactly. The lines a = c and b = d are passed over. The families
/// are monotone in their settings, so those need only their ends. A formula and the target are sampled in between
/// too.
std::vector<Case> decidingCases(const Model& model, const Ranges& ranges);

/// A case in which the controller is not guaranteed. None if it is guaranteed in all.
std::optional<Case> findUnguaranteed(const Model& model, const Ranges& ranges);

/// The controller, mended for one failing case after another until it is guaranteed in all. None if that does not
/// come about.
std::optional<Controller> mendedOverRanges(Model model, const Ranges& ranges);

/// Carries each mend of a verdict on until it holds throughout the ranges. One that cannot says so.
void extendMends(Verdict& verdict, const Model& model, const Ranges& ranges);

} // namespace gainplane
