#pragma once

#include "core/control/Controller.h"
#include "core/kernel/Revision.h"
#include "core/model/Aim.h"
#include "core/model/Game.h"
#include "core/model/Group.h"
#include "core/model/Network.h"
#include "core/support/Tolerances.h"

#include <string>
#include <vector>

namespace gainplane {

struct Population {
    const Protocol* protocol = protocols.data();
    double eta = 0.1;
    double mutation = 0;
    double size = 0; ///< 0 for an infinite population, and for a list of links, which sets the size itself.
    Network network;
    double committed1 = 0; ///< The share who always play action 1.
    double committed2 = 0;
    std::vector<Group> groups; ///< Into which the others fall. Empty if they are all alike.

    /// 0 for an infinite population.
    Agent agents() const { return network.edges ? network.edges->agents : static_cast<Agent>(size); }

    Revision revision() const { return {protocol, eta, mutation, committed1, committed2}; }
    bool isDiverse() const { return revision().hasCommitted() || !groups.empty(); }

    bool operator==(const Population&) const = default;
};

inline constexpr std::size_t mostShocks = 100;

/// From this time on, another game is played. The controller is not told.
struct Shock {
    double time = 0;
    Game game;

    bool operator==(const Shock&) const = default;
};

/// Everything that decides what becomes of a start.
struct Model {
    Game game;
    Controller controller;
    double target = 0;
    double horizon = 50;
    Population population;
    double band = 0.01;
    std::vector<Shock> shocks; ///< In any order. Of two at one time, the later in the list holds.

    double runs = 200;
    double seed = 1;

    /// Whether runs from one start differ.
    bool isRandom() const { return population.agents() > 0 || controller.limitsInForce().noise > 0; }
    Aim aim() const { return {target, band}; }
    const Game& gameAt(double time) const;

    /// Those after the horizon are left out, since a run is judged for the game in force there.
    std::vector<Shock> shocksInOrder() const;

    bool operator==(const Model&) const = default;
};

/// The same game, controller and target in the ideal loop.
inline Model idealOf(Model model) {
    model.population = {};
    model.controller.limits = {};
    model.shocks.clear();
    return model;
}

/// The same with an infinite, well-mixed population and exact readings.
inline Model deterministicOf(Model model) {
    model.population.size = 0;
    model.population.network = {};
    model.controller.limits.noise = 0;
    return model;
}

/// With the game that is in force at the horizon, and no shocks.
inline Model afterShocks(Model model) {
    model.game = Game(model.gameAt(model.horizon));
    model.shocks.clear();
    return model;
}

struct Start {
    double x = 0.5;
    double g = 1;
    bool backward = false; ///< Whether its past is drawn too.

    bool operator==(const Start&) const = default;
};

/// How many agents make up a share. Halves are rounded up, also those that 0.35·10 only nearly is.
inline Agent countOfShare(double share, Agent agents) {
    return static_cast<Agent>(std::floor(share * agents * (1 + termRounding) + 0.5));
}

/// How many agents start on action 1, with those who are committed to it.
inline Agent countAtStart(double share, const Population& population) {
    const Agent agents = population.agents();
    const Agent least = countOfShare(population.committed1, agents);
    return std::max(std::min(countOfShare(share, agents), agents - countOfShare(population.committed2, agents)),
                    least);
}

/// The start as the model takes it. x lies between the committed shares. Without a controller the gain is held at
/// 0, and otherwise between floor and cap.
inline Start effectiveStart(const Model& model, Start start) {
    start.x = std::max(std::min(start.x, 1 - model.population.committed2), model.population.committed1);
    start.g = model.controller.isOff() ? 0 : model.controller.limits.gains().clamp(start.g);
    return start;
}

/// The x at which a run begins. Among agents that is a whole number of them.
inline double shareAtStart(const Model& model, const Start& start) {
    const Agent agents = model.population.agents();
    return agents > 0 ? countAtStart(start.x, model.population) / static_cast<double>(agents)
                      : effectiveStart(model, start).x;
}

/// For example "G3 threshold, p = 1, q = 1, δ = 0.4", with only the parameters in use.
std::string describe(const Controller& controller);

/// The same with every digit, for a recommendation that must work as it is printed.
std::string describeExactly(const Controller& controller);

/// A single shock with its game and time, or else how many there are.
std::string describeShocks(const std::vector<Shock>& shocks);

/// The controller, with all that sets the loop apart from the ideal one.
std::string describeLoop(const Model& model);

/// The game, controller and target in one line, for captions.
std::string describe(const Model& model);

} // namespace gainplane
