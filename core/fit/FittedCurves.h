#pragma once

#include "core/fit/Fit.h"
#include "core/fit/GameLikelihood.h"

namespace gainplane {

/// Gives a fit that has its dispersion the curves and residuals of the game at this place, and says whether they
/// miss. Throws Cancelled.
void addCurves(Fit& fit, const GameLikelihood& likelihood, const Pair& place, const Work& work);

} // namespace gainplane
