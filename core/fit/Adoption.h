#pragma once

#include "core/fit/Fit.h"
#include "core/model/Scenario.h"

namespace gainplane {

/// A number with the digits that an estimate supports: to about a hundredth of its interval's width.
double roundedFor(const Estimate& estimate, double value);

/// Makes the fitted game the scenario's. It keeps c and d, and sets a and b, with the intervals as their ranges.
/// The horizon grows to the span of the data, if it is shorter. Throws InputError if an interval has no end, or if
/// the scenario cannot hold the result.
void adoptFit(Scenario& scenario, const Fit& fit);

/// Whether the scenario has this fit's game, so that adopting it would change nothing about that.
bool hasAdopted(const Scenario& scenario, const Fit& fit);

/// Starts that were chosen for a game of quite another size have gains in other units. If the scenario's game is
/// such beside the one `before`, this replaces them with the ends of the first series, and returns true.
bool restartIfRescaled(Scenario& scenario, const Game& before, const Fit& fit);

/// For a fit that is to stand alone: with c = d = 0, no controller, and a start for each of the first series.
Scenario blankScenarioFor(const Fit& fit);

} // namespace gainplane
