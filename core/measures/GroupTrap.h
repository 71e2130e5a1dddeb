#pragma once

#include "core/dynamics/State.h"

#include <optional>

namespace gainplane {

/// Whether groups that stand at these log-odds keep x within a strip of log-odds, under any gains in a range.
///
/// Each group moves toward the share at which it would rest, (ρ₁ + μ)/(ρ₁ + ρ₂ + 2μ). So it stays between where it
/// is and the least and greatest such share, and those bounds add up to bounds on x.
bool groupsStayWithin(const VectorField& field, std::span<const double> groups, const Range& strip,
                      const Range& gains);

/// The field that x follows exactly, if there are groups but all earn alike.
std::optional<VectorField> fieldOfAlikeGroups(const VectorField& field);

/// The field in the plane that a run follows near its present state, if there is one. Groups have one once they
/// are sorted: when all but one kind have gone to an edge, and count as committed there.
std::optional<VectorField> planarFieldAt(const VectorField& field, const LoopState& run);

} // namespace gainplane
