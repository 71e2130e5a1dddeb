#include "core/analysis/ideal/Design.h"

#include "core/analysis/Verdict.h"
#include "core/analysis/ideal/Theorems.h"
#include "core/analysis/ideal/UsualController.h"
#include "core/engines/Simulation.h"
#include "core/support/Numerics.h"

#include <limits>

namespace gainplane {

namespace {

struct Trial {
    Model model;
    double slowest = 0;
    double highestGain = 0;
};

double paceOf(const Game& game) {
    const Linear advantage = game.advantage();
    return std::max({std::abs(advantage.atZero), std::abs(advantage.atOne), 1 / largestParameter});
}

/// The time within which every start settles, found by lengthening the horizon. None if one never does.
std::optional<Trial> tryOut(Model model, const std::vector<Start>& starts, double giveUpAfter, const Work& work) {
    const double pace = paceOf(model.game);
    const Budget budget{.steps = 200'000, .pathNodes = 0, .tolerance = 1e-8, .stepsToCycle = 0};
    Trial trial;
    model.horizon = std::min(100 / pace, largestParameter);

    for (const Start& start : starts) {
        Measures measures = simulate(model, start, budget, work).measures;
        while (measures.outcome == Outcome::Unsettled && model.horizon < giveUpAfter) {
            model.horizon = std::min(4 * model.horizon, largestParameter);
            measures = simulate(model, start, budget, work).measures;
        }

        if (!measures.reached())
            return std::nullopt;

        trial.slowest = std::max(trial.slowest, measures.settlingTime);
        trial.highestGain = std::max(trial.highestGain, measures.peakGain);
        work.throwIfCancelled();
    }

    trial.model = model;
    trial.model.horizon = std::min(roundUpNicely(std::max(1.5 * trial.slowest, 1 / pace)), largestParameter);
    return trial;
}

/// Speed matters most, but not at the price of a gain that is orders of magnitude higher.
double costOf(const Trial& trial) {
    constexpr double tiny = std::numeric_limits<double>::min(); // either can be 0

    // Near x* a pivot buys any speed with a gain in proportion, so speed beyond the game's own pace counts for
    // nothing.
    const double fastEnough = trial.model.controller.matrix.hasPivot() ? 4 / paceOf(trial.model.game) : 0;
    return std::log(std::max(trial.slowest, fastEnough) + tiny) + 0.5 * std::log(trial.highestGain + tiny);
}

bool settlesAll(const Model& model, const std::vector<Start>& starts, const Work& work) {
    return std::ranges::all_of(starts, [&](const Start& start) {
        return simulate(model, start, Budget().withoutPath(), work).measures.reached();
    });
}

std::optional<Trial> bestRate(Model model, const std::vector<Start>& starts, const Work& work) {
    constexpr double worthChanging = 0.2; // in cost: about a fifth faster, or else the p nearer the usual one stays
    const double usualP = model.controller.p;
    std::optional<Trial> best;

    for (const double factor : {1.0, 2.0, 0.5, 4.0, 0.25, 16.0, 1 / 16.0, 128.0, 1 / 128.0, 2048.0, 1 / 2048.0}) {
        model.controller.p = std::min(roundUpNicely(factor * usualP), largestParameter);
        if (!isGuaranteed(model) || (best && model.controller.isOff()))
            continue;

        const double giveUpAfter = best ? std::min(4 * best->slowest, largestParameter) : largestParameter;
        const auto trial = tryOut(model, starts, giveUpAfter, work);
        if (trial && (!best || costOf(*trial) < costOf(*best) - worthChanging) &&
            settlesAll(trial->model, starts, work))
            best = trial;
    }
    return best;
}

} // namespace

Design designController(const Scenario& scenario, const Work& work) {
    const auto loop = IdealLoop::of(scenario.model);
    if (!loop)
        return {std::nullopt, "The theorems cover only the ideal loop, so nothing can be guaranteed for this "
                              "model. Design a controller there, and then see how it fares here."};

    const auto usual = usualController(*loop);
    if (!usual)
        return {std::nullopt, "The game is degenerate (a = c or b = d), which the paper leaves out, so there is no "
                              "design for it. Change a payoff a little."};

    Scenario designed = scenario;
    designed.model.controller = *usual;
    const Linear advantage = scenario.model.game.advantage();
    const double firstGain =
        usual->isOff() ? 0 : roundUpNicely(0.1 * (std::abs(advantage.atZero) + std::abs(advantage.atOne)));
    if (designed.starts.empty())
        designed.starts = {{0.1, firstGain}, {0.5, firstGain}, {0.9, firstGain}};

    std::vector<Start> own;
    for (Start& start : designed.starts) {
        start.g = start.g == 0 ? firstGain : start.g;
        if (start.x > 0 && start.x < 1)
            own.push_back(start);
    }

    std::vector<Start> withSpread = own;
    for (const double x : {0.05, 0.5, 0.95})
        withSpread.insert(withSpread.end(), {{x, firstGain / 2}, {x, 10 * firstGain}});

    auto best = bestRate(designed.model, withSpread, work);
    if (!best && !own.empty())
        best = bestRate(designed.model, own, work);
    if (!best)
        return {std::nullopt,
                concat("In theory ", usual->matrix.text(), " with the ", usual->phi,
                       " family solves this, but no p up to 1e6 is both guaranteed and settles these starts "
                       "within a horizon of 1e6. Rescale the payoffs, or move extreme starts inward.")};
    designed.model = best->model;

    if (designed.model.controller != scenario.model.controller)
        designed.note.clear(); // it spoke of the old controller
    return {designed, concat("Designed: ", describe(designed.model.controller),
                             ". Every start off the edges settles by t = ", best->slowest, ".")};
}

} // namespace gainplane
