#include "core/theorems/UsualController.h"

#include "core/support/Numerics.h"
#include "core/theorems/Pivot.h"
#include "core/theorems/Verdict.h"

namespace gainplane {

std::optional<Controller> usualController(const IdealLoop& loop) {
    const Model& model = loop.model;
    const Problem problem = problemOf(model.game, model.target);
    if (problem == Problem::None)
        return Controller{.matrix = {MatrixKind::None}, .phi = "constant"};

    const GameClass gameClass = model.game.gameClass();
    const bool setPoint = problem == Problem::SetPointRegulation;
    if (gameClass == GameClass::Degenerate)
        return std::nullopt;

    const bool mirrored = setPoint ? model.game.advantage()(model.target) < 0 : model.target == 1;
    const Linear advantage = mirrored ? model.game.advantage().mirrored() : model.game.advantage();
    const double scale = std::max(std::abs(advantage.atZero), std::abs(advantage.atOne));
    Controller controller{.matrix = {mirrored ? MatrixKind::G2 : MatrixKind::G3}, .p = 2 * scale};
    if (problem == Problem::ConsensusReaching) {
        controller.phi = "threshold";
        controller.delta = roundToDigits(0.8 * advantage.zero(), 2);
    } else if (problem == Problem::ConsensusStabilization) {
        controller.matrix = {mirrored ? MatrixKind::G1 : MatrixKind::G4};
        controller.phi = "power";
        controller.p = std::max(scale / 2, affordableRateRatio * advantage.atOne);
    } else if (gameClass == GameClass::Coordination) {
        controller = withWorkingPivot({.game = model.game, .target = model.target});
        controller.p = 16 * scale; // a product of two distances is small
    }

    controller.p = std::min(roundUpNicely(controller.p), largestParameter);
    return controller;
}

double usualFirstGain(const Model& model) {
    const Linear advantage = model.game.advantage();
    return model.controller.isOff() ? 0
                                    : roundUpNicely(0.1 * (std::abs(advantage.atZero) + std::abs(advantage.atOne)));
}

} // namespace gainplane
