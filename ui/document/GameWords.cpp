#include "ui/document/GameWords.h"

#include "ui/document/Strings.h"

namespace gainplane {

QStringList classPhrases(const Game& game, const Scenario& names) {
    const auto mixedShare = [&game] { return filled("x* = %1", prettyNumber(game.advantage().zero(), 3)); };
    switch (game.gameClass()) {
    case GameClass::Coordination: return {QObject::tr("Coordination"), mixedShare()};
    case GameClass::AntiCoordination: return {QObject::tr("Anti-coordination"), mixedShare()};
    case GameClass::DominantStrategy:
        return {filled(QObject::tr("Dominant strategy: %1"), names.actionName(game.a > game.c ? 0 : 1))
                    .simplified()
                    .left(60)};
    case GameClass::Degenerate: break;
    }

    if (game.advantage().vanishes())
        return {QObject::tr("Degenerate: a = c and b = d")};
    return {game.a == game.c ? QObject::tr("Degenerate: a = c") : QObject::tr("Degenerate: b = d")};
}

} // namespace gainplane
