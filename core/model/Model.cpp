#include "core/model/Model.h"

#include "core/model/Setting.h"

namespace gainplane {

std::string describe(const Controller& controller) {
    if (controller.isOff())
        return "no control";
    const std::string matrix = controller.matrix.text();
    std::string text =
        say(controller.matrix.kind == MatrixKind::Weights ? "[" + matrix + "]" : matrix, " ", controller.phi);
    const Model model{.controller = controller};
    for (const Setting setting : {Setting::P, Setting::Q, Setting::Delta, Setting::Switch, Setting::Decay}) {
        const double value = valueOf(setting, model);
        if (isInUse(setting, controller) && (setting != Setting::Decay || value != 0))
            text += say(", ", symbolOf(setting), " = ", value);
    }
    return text;
}

std::string describe(const Model& model) {
    const Game& game = model.game;
    return say("game [", game.a, " ", game.b, "; ", game.c, " ", game.d, "], ", describe(model.controller),
               ", target ", model.target, ", horizon ", model.horizon);
}

} // namespace gainplane
