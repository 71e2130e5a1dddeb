#include "ui/document/GameWords.h"

#include "ui/document/Strings.h"

namespace gainplane {

QString describeClass(const Game& game, const Scenario& names) {
    switch (game.gameClass()) {
    case GameClass::Coordination: return qconcat("Coordination, x* = ", prettyNumber(game.advantage().zero(), 3));
    case GameClass::AntiCoordination:
        return qconcat("Anti-coordination, x* = ", prettyNumber(game.advantage().zero(), 3));
    case GameClass::DominantStrategy:
        return qconcat("Dominant strategy: ", names.actionName(game.a > game.c ? 0 : 1)).simplified().left(60);
    case GameClass::Degenerate: break;
    }

    if (game.advantage().vanishes())
        return "Degenerate: a = c and b = d";
    return game.a == game.c ? "Degenerate: a = c" : "Degenerate: b = d";
}

} // namespace gainplane
