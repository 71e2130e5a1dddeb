#pragma once

#include "core/analysis/Verdict.h"
#include "core/analysis/ideal/IdealLoop.h"

namespace gainplane {

Verdict verdictOf(const IdealLoop& loop);

/// The verdict's answer alone, without the search for mends. False outside the ideal loop.
bool isGuaranteed(const Model& model);

} // namespace gainplane
