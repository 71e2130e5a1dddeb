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

    /// For example "as pairs of payoffs: [3 0; 5 1]".
    std::string describe() const;
};

/// Reads a symmetric 2×2 game as people write it: four numbers, pairs of payoffs, T R P S, a table with headings,
/// or LaTeX, NumPy, MATLAB or R. Returns two readings if the text is ambiguous. Throws InputError if there is none.
std::vector<GameReading> readingsOfGame(std::string_view text);

/// The one reading. Throws InputError that gives both if there are two.
GameReading readGame(std::string_view text);

} // namespace gainplane
