#pragma once

#include "core/model/Scenario.h"

namespace gainplane {

enum class NamesFate { Kept, Replaced, Dropped };

/// Puts a whole new game in, with its names if it has any. Without them, the old names stay only if the new
/// payoffs stand in the same order as the old ones: in any other game they could name the wrong actions.
NamesFate replaceGame(Scenario& scenario, const Game& game, const ActionNames& names);

/// Drops the ranges of the payoffs if the game lies outside them, as a whole new one mostly does. True if it did.
bool dropRangesOfOldGame(Scenario& scenario);

/// The same system with the two actions in the other order, so that x becomes 1 − x in every run and every pin.
/// Throws InputError if a typed φ would grow too long.
void swapActions(Scenario& scenario);

} // namespace gainplane
