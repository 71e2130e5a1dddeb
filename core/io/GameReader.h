#pragma once

#include "core/model/Game.h"

#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace gainplane {

/// One way to take a text as a game.
struct GameReading {
    Game game;
    std::array<std::string, 2> actions; ///< Empty unless the text names them.
    std::string how;                    ///< Such as "as pairs of payoffs". Empty for four plain numbers.
    std::string doubt;                  ///< Why this may not be what was meant, though no other reading is a game.

    /// For example "as pairs of payoffs: [3 0; 5 1]".
    std::string describe() const;
};

/// Reads a symmetric 2×2 game as people write it: four numbers, pairs of payoffs, T R P S, a table with headings,
/// LaTeX, NumPy, MATLAB, R or Gambit's .nfg. An ambiguous text gives two readings, or one with a doubt. Throws
/// InputError if there is none.
std::vector<GameReading> readingsOfGame(std::string_view text);

/// The one reading. Throws InputError that says how else it could be read, if it is ambiguous.
GameReading readGame(std::string_view text);

} // namespace gainplane
