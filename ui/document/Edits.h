#pragma once

#include "core/model/Scenario.h"
#include "core/theorems/GameMap.h"

namespace gainplane {

/// Sets the controller. Starts on g = 0 are lifted when control is switched on, since there it could never act.
void setController(Scenario& scenario, const Controller& controller);

/// Choosing G2+G3 also picks a pivot and a φ that work. Four weights start as those of the previous matrix.
void setMatrix(Scenario& scenario, MatrixKind kind);

/// Freezes the present trajectories, labelled by their settings.
void pinTrajectories(Scenario& scenario);

/// Takes over a pin's model, and its starts if there are none.
void adoptPin(Scenario& scenario, std::size_t pin);

/// `run` counts the starts and then the pins' starts. A pin is removed along with its last start.
void removeRun(Scenario& scenario, std::size_t run);

/// The maps run from the first start, so on their page there always is one.
void provideSweptStart(Scenario& scenario);

/// Clears an example's title and note once its game, matrix, φ, protocol or data change. The user's own texts stay.
void dropOutdatedTexts(Scenario& scenario, const Scenario& before);

/// Widens the ranges being tuned to take in the present settings.
void widenSweepToPresent(Scenario& scenario);

/// Takes over swept values, in the order of the axes in force.
void adoptSetting(Scenario& scenario, const std::vector<double>& values);

/// Gives a setting a range, and moves its value into that. Throws InputError.
void setRange(Scenario& scenario, Setting setting, const Range& range);

/// A range around the present value to begin with.
Range suggestedRange(const Scenario& scenario, Setting setting);

/// Makes a case the present one. The ranges stay.
void adoptCase(Scenario& scenario, const Case& item);

/// Sets a and d so that the game has these differences, and moves their ranges along.
void moveGame(Scenario& scenario, const GamePoint& point);

/// Adds a shock that favours action 1 more than the game before it did.
void addShock(Scenario& scenario, double time);

/// The first step splits the population into two halves. Throws InputError at the limit.
void addGroup(Scenario& scenario);

/// One group is no different from none, so the last two go together.
void removeGroup(Scenario& scenario, std::size_t group);

/// A generated network gets a size and a degree that it can have, if it lacks them.
void setNetwork(Scenario& scenario, NetworkKind kind);

} // namespace gainplane
