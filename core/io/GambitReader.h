#pragma once

#include "core/model/Scenario.h"

namespace gainplane {

/// A game of two players with two strategies each, from a file of Gambit's.
struct GambitGame {
    std::string title;
    ActionNames actions; ///< Empty if the strategies have only numbers for names.
    Game rows;           ///< The first player's payoffs.
    Game columns;        ///< The second player's, with that player's own strategy as the row.
};

/// Whether a text begins as Gambit's files do.
bool isGambitText(std::string_view text);

/// Reads the strategic form, .nfg, with either a list of payoffs or a list of outcomes. Throws InputError with the
/// line and the cause.
GambitGame readGambit(std::string_view text);

} // namespace gainplane
