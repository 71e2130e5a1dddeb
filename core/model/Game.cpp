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

std::string describe(const std::vector<NashEquilibrium>& equilibria, const std::string& first,
                     const std::string& second) {
    std::vector<std::string> parts;
    for (const NashEquilibrium& equilibrium : equilibria) {
        if (equilibrium.first > equilibrium.second)
            parts.emplace_back("one of each");
        else if (equilibrium.second == 0 || equilibrium.first == 1)
            parts.push_back("both " + (equilibrium.first == 1 ? first : second));
        else if (equilibrium.first == equilibrium.second)
            parts.push_back(say("mixed at ", equilibrium.first));
    }
    return joined(parts, ", ");
}

} // namespace gainplane
