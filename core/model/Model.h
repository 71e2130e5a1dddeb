#pragma once

#include "core/control/Controller.h"
#include "core/model/Game.h"
#include "core/protocols/Protocol.h"

#include <string>

namespace gainplane {

struct Population {
    const Protocol* protocol = protocols.data();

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

/// The game, controller and target in one line, for captions.
std::string describe(const Model& model);

} // namespace gainplane
