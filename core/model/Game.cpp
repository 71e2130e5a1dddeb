#include "core/model/Game.h"

namespace gainplane {

GameClass Game::gameClass() const {
    if (a == c || b == d)
        return GameClass::Degenerate;
    if (!advantage().changesSign())
        return GameClass::DominantStrategy;
    return a > c ? GameClass::Coordination : GameClass::AntiCoordination;
}

std::optional<double> Game::mixedEquilibrium() const {
    if (!advantage().changesSign())
        return std::nullopt;
    return advantage().zero();
}

std::vector<NashEquilibrium> Game::nashEquilibria() const {
    std::vector<NashEquilibrium> found;
    if (a >= c)
        found.push_back({1, 1});
    if (b >= d && c >= a)
        found.insert(found.end(), {{1, 0}, {0, 1}});
    if (d >= b)
        found.push_back({0, 0});
    if (const auto mixed = mixedEquilibrium())
        found.push_back({*mixed, *mixed});
    return found;
}

std::vector<NashSet> Game::nashSets() const {
    constexpr Range any{0, 1};
    if (advantage().vanishes())
        return {{any, any}};

    // Against one action everything does equally well, and that action is a best reply to everything.
    if (a == c && b > d)
        return {{{1, 1}, any}, {any, {1, 1}}};
    if (b == d && c > a)
        return {{{0, 0}, any}, {any, {0, 0}}};
    return {};
}

std::string labelNumber(double value) {
    return replaced(briefNumber(value), {"-"}, "−");
}

std::string describe(const Game& game) {
    return concat("[", labelNumber(game.a), " ", labelNumber(game.b), "; ", labelNumber(game.c), " ",
                  labelNumber(game.d), "]");
}

std::string describeNashEquilibria(const Game& game, const std::string& first, const std::string& second) {
    if (game.advantage().vanishes())
        return "every pair of strategies";
    if (!game.nashSets().empty())
        return concat("one plays ", game.a == game.c ? first : second, ", the other anything");

    std::vector<std::string> parts;
    for (const NashEquilibrium& equilibrium : game.nashEquilibria()) {
        if (equilibrium.first > equilibrium.second)
            parts.emplace_back("one of each");
        else if (equilibrium.second == 0 || equilibrium.first == 1)
            parts.push_back("both " + (equilibrium.first == 1 ? first : second));
        else if (equilibrium.first == equilibrium.second)
            parts.push_back(concat("mixed at ", equilibrium.first));
    }
    return joined(parts, ", ");
}

} // namespace gainplane
