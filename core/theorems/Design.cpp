#include "core/theorems/Design.h"

#include "core/engines/Evaluation.h"
#include "core/support/Lists.h"
#include "core/support/Numerics.h"
#include "core/theorems/Theorems.h"
#include "core/theorems/UsualController.h"

#include <map>

namespace gainplane {

namespace {

/// What one p makes of some starts.
struct Trial {
    Model model;
    double slowest = 0;
    double highestGain = 0;

    double p() const { return model.controller.p; }
};

/// The design may pay this many times the lowest peak that was found, in return for speed. That keeps it within
/// three times the lowest that there is, which can lie between or beyond the values of p that are tried.
constexpr double affordablePeak = 2;

double paceOf(const Game& game) {
    const Linear advantage = game.advantage();
    return std::max({std::abs(advantage.atZero), std::abs(advantage.atOne), 1 / largestParameter});
}

/// The time within which every start settles, found by lengthening the horizon. None if one never does.
std::optional<Trial> tryOut(Model model, const std::vector<Start>& starts, const Work& work) {
    const double pace = paceOf(model.game);
    const auto measureFrom = [&](const Start& start) {
        return evaluate({.model = model, .start = start, .exact = Budget::ofTrial(screenTolerance)}, work).front();
    };

    Trial trial;
    model.horizon = std::min(100 / pace, largestParameter);

    for (const Start& start : starts) {
        Measures measures = measureFrom(start);
        while (measures.outcome == Outcome::Unsettled && model.horizon < largestParameter) {
            model.horizon = std::min(4 * model.horizon, largestParameter);
            measures = measureFrom(start);
        }

        if (!measures.reached())
            return std::nullopt;

        trial.slowest = std::max(trial.slowest, measures.settlingTime);
        trial.highestGain = std::max(trial.highestGain, measures.peakGain);
    }

    trial.model = model;
    trial.model.horizon = std::min(roundUpNicely(std::max(1.5 * trial.slowest, 1 / pace)), largestParameter);
    return trial;
}

/// The trials of the guaranteed values of p that settle these starts, in the order of p. It goes up and down from
/// the model's p by round numbers, for as long as the peak gain could still fall.
std::vector<Trial> tryRates(Model model, const std::vector<Start>& starts, const Work& work) {
    constexpr int mostSteps = 20;
    constexpr double step = 1.5;
    constexpr int patience = 3;
    const double usualP = model.controller.p;
    std::map<double, Trial> trials;
    double lowestPeak = gainCeiling;

    for (const int direction : {1, -1}) {
        int inVain = 0;
        for (int i = direction > 0 ? 0 : 1; i <= mostSteps && inVain < patience; ++i) {
            model.controller.p = std::min(roundUpNicely(usualP * std::pow(step, direction * i)), largestParameter);
            if (trials.contains(model.controller.p))
                continue;

            const auto trial = isGuaranteed(model) ? tryOut(model, starts, work) : std::nullopt;
            if (trial && model.controller.isOff())
                return {*trial};
            if (!trial) {
                inVain += trials.empty() ? 0 : 1;
                continue;
            }

            // A slow controller's peak levels off, and a fast one's keeps rising.
            const double worthGoingOn = direction < 0 ? 0.99 : affordablePeak;
            inVain = trial->highestGain < worthGoingOn * lowestPeak ? 0 : inVain + 1;
            lowestPeak = std::min(lowestPeak, trial->highestGain);
            trials[trial->p()] = *trial;
        }
    }

    return transformed(trials, [](const auto& entry) { return entry.second; });
}

/// The cost is the settling time multiplied by the peak gain. A time below four of the game's own time scales
/// counts as that much, since a high enough p can make it as short as one likes.
double costOf(const Trial& trial) {
    return std::max(trial.slowest, 4 / paceOf(trial.model.game)) * trial.highestGain;
}

/// Checks a trial again at the tolerance that the commands use, and within the trial's own horizon.
bool settlesAll(const Model& model, const std::vector<Start>& starts, const Work& work) {
    Evaluation evaluation{.model = model, .cases = {{Setting::X0, Setting::G0}}, .exact = Budget().withoutPath()};
    for (const Start& start : starts)
        evaluation.cases.rows.push_back({start.x, start.g});
    return evaluate(evaluation, work).front().reached();
}

/// Among the affordable trials, the one that does best from these starts, with a horizon for them.
std::optional<Trial> bestOf(const std::vector<Trial>& trials, const std::vector<Start>& starts, const Work& work) {
    std::vector<Trial> affordable;
    for (const Trial& trial : trials)
        if (trial.highestGain <= affordablePeak * std::ranges::min(trials, {}, &Trial::highestGain).highestGain)
            if (const auto wider = tryOut(trial.model, starts, work))
                affordable.push_back(*wider);

    std::ranges::stable_sort(affordable, {}, costOf);
    const auto best =
        std::ranges::find_if(affordable, [&](const Trial& trial) { return settlesAll(trial.model, starts, work); });
    return best != affordable.end() ? std::optional(*best) : std::nullopt;
}

/// What the chosen p costs, and what a lower peak or more speed would cost instead.
std::string describeTrade(double chosenP, const std::vector<Trial>& trials) {
    const Trial& chosen = *std::ranges::find(trials, chosenP, &Trial::p);
    const Trial& gentlest = *std::ranges::min_element(trials, {}, &Trial::highestGain);
    const auto brief = [](double value) { return prettyNumber(roundBothWays(value, 3).high, 3); };
    std::string text = concat("From these starts x settles by t = ", brief(chosen.slowest));
    if (chosen.model.controller.isOff())
        return text + ".";

    text += concat(", and the gain peaks at ", brief(chosen.highestGain), ".");
    if (gentlest.highestGain > 0.8 * chosen.highestGain)
        text += " No guaranteed p has a much lower peak.";
    else
        text += concat(" The peak was traded for speed: p = ", settingNumber(gentlest.p()), " peaks at only ",
                       brief(gentlest.highestGain), ", and settles by t = ", brief(gentlest.slowest), ".");

    const auto faster = std::ranges::find_if(trials, [&chosen](const Trial& trial) {
        return trial.slowest < chosen.slowest / 2 && trial.highestGain > chosen.highestGain;
    });
    if (faster != trials.end())
        text += concat(" Settling twice as fast takes p = ", settingNumber(faster->p()), ", and a peak of ",
                       brief(faster->highestGain), ".");
    return text;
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

    // The peak that counts is that of the scenario's own starts. The spread keeps the design from suiting only
    // them.
    const std::vector<Trial> trials = tryRates(designed.model, own.empty() ? withSpread : own, work.unwatched());
    work.report(0.5);
    auto best = bestOf(trials, withSpread, work.unwatched());
    if (!best && !own.empty())
        best = bestOf(trials, own, work.unwatched());
    if (!best)
        return {std::nullopt,
                concat("In theory ", usual->matrix.text(), " with the ", usual->phi,
                       " family solves this, but no p up to 1e6 is both guaranteed and settles these starts "
                       "within a horizon of 1e6. Rescale the payoffs, or move extreme starts inward.")};
    designed.model = best->model;

    if (designed.model.controller != scenario.model.controller)
        designed.note.clear(); // it spoke of the old controller
    return {designed, concat("Designed: ", describeExactly(designed.model.controller), ". ",
                             describeTrade(best->p(), trials))};
}

} // namespace gainplane
