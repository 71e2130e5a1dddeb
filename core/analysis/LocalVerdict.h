#pragma once

#include "core/analysis/Analysis.h"

namespace gainplane {

/// The verdict on a model that no theorem covers: what its equilibria show near the target, and what the ideal
/// loop would do. The rest of the analysis must be complete.
Verdict verdictOutsideIdealLoop(const Model& model, const Analysis& analysis);

} // namespace gainplane
