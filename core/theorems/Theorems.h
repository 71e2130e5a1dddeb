#pragma once

#include "core/theorems/IdealLoop.h"
#include "core/theorems/Verdict.h"

namespace gainplane {

Verdict verdictOf(const IdealLoop& loop);

/// The verdict's answer alone, without the search for mends. False outside the ideal loop.
bool isGuaranteed(const Model& model);

/// That of the ideal loop, or of Extension D. None for any other model.
std::optional<Verdict> verdictOfTheorems(const Model& model);

} // namespace gainplane
