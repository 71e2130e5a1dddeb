#pragma once

#include "core/control/Controller.h"
#include "core/model/Game.h"
#include "core/protocols/Revision.h"

#include <string>

namespace gainplane {

struct Population {
    const Protocol* protocol = protocols.data();
    double eta = 0.1;
    double mutation = 0;

    Revision revision() const { return {protocol, eta, mutation}; }

    bool operator==(const Population&) const = default;
};

/// Everything that decides what becomes of a start.
struct Model {
    Game game;
    Controller controller;
    double target = 0;
    double horizon = 50;
    Population population;

    bool operator==(const Model&) const = default;
};

/// The same game, controller and target in the ideal loop.
inline Model idealOf(Model model) {
    model.population = {};
    return model;
}

struct Start {
    double x = 0.5;
    double g = 1;
    bool backward = false; ///< Whether its past is drawn too.

    bool operator==(const Start&) const = default;
};

/// The start as the model takes it: without a controller the gain is held at 0.
inline Start effectiveStart(const Model& model, Start start) {
    if (model.controller.isOff())
        start.g = 0;
    return start;
}

/// For example "G3 threshold, p = 1, q = 1, δ = 0.4", with only the parameters in use.
std::string describe(const Controller& controller);

/// The controller, and the population unless that is the ideal one.
std::string describeLoop(const Model& model);

/// The game, controller and target in one line, for captions.
std::string describe(const Model& model);

} // namespace gainplane
