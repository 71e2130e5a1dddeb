#include "core/theorems/Verdict.h"

namespace gainplane {

std::string Verdict::headline() const {
    const std::string source = restsOnExtension() ? result + " (ours)" : result;
    switch (guarantee) {
    case Guarantee::Guaranteed: return "Guaranteed by " + source;
    case Guarantee::Impossible: return "Impossible by " + (result == "Reachability" ? "reachability" : source);
    case Guarantee::NotGuaranteed: break;
    }
    return result.empty() ? "Not guaranteed" : "Not guaranteed by " + source;
}

Problem problemOf(const Game& game, double target) {
    if (target > 0 && target < 1) {
        const bool restsThere =
            game.gameClass() == GameClass::AntiCoordination && game.advantage().snapped(target) == 0;
        return restsThere ? Problem::None : Problem::SetPointRegulation;
    }

    const Linear advantage = target == 1 ? game.advantage().mirrored() : game.advantage();
    if (advantage.negativeInside())
        return Problem::None;
    return advantage.atZero < 0 ? Problem::ConsensusReaching : Problem::ConsensusStabilization;
}

namespace {

std::string describeProblem(const Game& game, double target) {
    switch (problemOf(game, target)) {
    case Problem::ConsensusReaching:
        return concat("Consensus reaching: without control, only some starts go to x = ", target, ".");
    case Problem::ConsensusStabilization:
        if (game.advantage().vanishes())
            return concat("Consensus stabilization: x = ", target,
                          " is neutral without control, as nobody has a reason to switch.");
        return concat("Consensus stabilization: x = ", target, " is unstable without control.");
    case Problem::SetPointRegulation: return concat("Set-point regulation: hold the share at x̄ = ", target, ".");
    case Problem::None: break;
    }
    return concat("No problem to solve: the game goes to x = ", target, " by itself.");
}

} // namespace

std::string explainProblem(const Model& model) {
    return describeProblem(model.game, model.target) +
           (model.population.isDiverse() ? " That is if everyone were alike." : "");
}

} // namespace gainplane
