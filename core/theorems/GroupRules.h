#pragma once

#include "core/theorems/Verdict.h"

namespace gainplane {

/// By Extension D. None unless the model is the ideal loop but for its groups, and rewards innovation for a
/// consensus.
std::optional<Verdict> verdictAmongGroups(const Model& model);

/// None unless committed people put the target out of reach.
std::optional<Verdict> verdictOnCommitted(const Model& model);

} // namespace gainplane
