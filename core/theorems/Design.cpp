#include "core/theorems/Design.h"

#include "core/engines/Evaluation.h"
#include "core/model/SweepWidening.h"
#include "core/ranges/WorstCase.h"
#include "core/support/Lists.h"
#include "core/support/Numerics.h"
#include "core/theorems/RangeVerdict.h"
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

/// Runs a case with ever longer horizons until it has settled or gone elsewhere, and leaves that horizon set.
Measures runUntilSettled(Model& model, const Case& item, const Work& work) {
    const auto measure = [&] {
        return measureCases(model, {&item, 1}, work, Budget::ofTrial(screenTolerance)).front();
    };
    Measures measures = measure();
    while (measures.outcome == Outcome::Unsettled && model.horizon < largestParameter) {
        model.horizon = std::min(4 * model.horizon, largestParameter);
        measures = measure();
    }
    return measures;
}

double horizonFor(double settlingTime, const Game& game) {
    return std::min(roundUpNicely(std::max(1.5 * settlingTime, 1 / paceOf(game))), largestParameter);
}

/// The time within which every case settles. None if one never does.
std::optional<Trial> tryOut(Model model, const std::vector<Case>& cases, const Work& work) {
    Trial trial;
    model.horizon = std::min(100 / paceOf(model.game), largestParameter);
    for (const Case& item : cases) {
        const Measures measures = runUntilSettled(model, item, work);
        if (!measures.reached())
            return std::nullopt;

        trial.slowest = std::max(trial.slowest, measures.settlingTime);
        trial.highestGain = std::max(trial.highestGain, measures.peakGain);
    }

    trial.model = model;
    trial.model.horizon = horizonFor(trial.slowest, model.game);
    return trial;
}

/// The trials of the guaranteed values of p that settle these cases, in the order of p. It goes up and down from
/// the model's p by round numbers, for as long as the peak gain could still fall.
std::vector<Trial> tryRates(Model model, const Ranges& ranges, const std::vector<Case>& cases, const Work& work) {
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

            const auto trial = findUnguaranteed(model, ranges) ? std::nullopt : tryOut(model, cases, work);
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
bool settlesAll(const Model& model, const std::vector<Case>& cases, const Work& work) {
    return worstOf(measureCases(model, cases, work, Budget().withoutPath())).reached();
}

/// Among the affordable trials, the one that does best from these cases, with a horizon for them.
std::optional<Trial> bestOf(const std::vector<Trial>& trials, const std::vector<Case>& cases, const Work& work) {
    std::vector<Trial> affordable;
    for (const Trial& trial : trials)
        if (trial.highestGain <= affordablePeak * std::ranges::min(trials, {}, &Trial::highestGain).highestGain)
            if (const auto wider = tryOut(trial.model, cases, work))
                affordable.push_back(*wider);

    std::ranges::stable_sort(affordable, {}, costOf);
    const auto best =
        std::ranges::find_if(affordable, [&](const Trial& trial) { return settlesAll(trial.model, cases, work); });
    return best != affordable.end() ? std::optional(*best) : std::nullopt;
}

std::string roundedUp(double value) {
    return prettyNumber(roundBothWays(value, 3).high, 3);
}

/// What the chosen p costs, and what a lower peak or more speed would cost instead.
std::string describeTrade(double chosenP, const std::vector<Trial>& trials, const char* among) {
    const Trial& chosen = *std::ranges::find(trials, chosenP, &Trial::p);
    const Trial& gentlest = *std::ranges::min_element(trials, {}, &Trial::highestGain);
    std::string text = concat(among, " x settles at ", chosen.model.target, " by t = ", roundedUp(chosen.slowest));
    if (chosen.model.controller.isOff())
        return text + ".";

    text += concat(", and the gain peaks at ", roundedUp(chosen.highestGain), ".");
    if (gentlest.highestGain > 0.8 * chosen.highestGain)
        text += " Another p would not lower that peak much.";
    else
        text += concat(" The peak was traded for speed: p = ", settingNumber(gentlest.p()), " peaks at only ",
                       roundedUp(gentlest.highestGain), ", and settles by t = ", roundedUp(gentlest.slowest), ".");

    const auto faster = std::ranges::find_if(trials, [&chosen](const Trial& trial) {
        return trial.slowest < chosen.slowest / 2 && trial.highestGain > chosen.highestGain;
    });
    if (faster != trials.end())
        text += concat(" Settling twice as fast takes p = ", settingNumber(faster->p()), ", and a peak of ",
                       roundedUp(faster->highestGain), ".");
    return text;
}

/// The paper's controller for the nominal game or for one at a corner, mended until it is guaranteed in all.
std::optional<Controller> controllerForAll(Model model, const Ranges& ranges) {
    std::vector<Case> cases = decidingCases(model, ranges);
    cases.insert(cases.begin(), Case());
    for (const Case& item : cases) {
        const auto loop = IdealLoop::of(item.appliedTo(model));
        const auto usual = loop ? usualController(*loop) : std::nullopt;
        if (!usual)
            continue;

        model.controller = *usual;
        if (auto mended = ranges.empty() ? usual : mendedOverRanges(model, ranges))
            return mended;
    }
    return std::nullopt;
}

std::string whyNoneForAll(const Model& model, const Ranges& ranges) {
    const std::vector<Case> cases = decidingCases(model, ranges);
    const auto classOf = [&model](const Case& item) { return item.appliedTo(model).game.gameClass(); };
    if (contains(cases, GameClass::Degenerate, classOf))
        return "The game is degenerate (a = c or b = d), which the paper leaves out, so there is no design for it. "
               "Change a payoff a little.";

    const Box box{ranges, {Start()}};
    const auto other =
        std::ranges::find_if(cases, [&](const Case& item) { return classOf(item) != classOf(cases.front()); });
    std::string text =
        concat("No controller was found that is guaranteed to reach x̄ = ", model.target, " throughout the ranges");
    if (other != cases.end())
        text +=
            concat(": the game is ", gameClassNames[classOf(cases.front())], " at ", box.describe(cases.front()),
                   ", and ", gameClassNames[classOf(*other)], " at ", box.describe(*other));
    return text + ". Choose another target, narrow the ranges, or tune over them.";
}

/// No controller acts at g = 0, or moves x off an edge.
bool canBeSteered(const Case& item, const Model& model) {
    const double share = item.values.at(Setting::X0);
    return share > 0 && share < 1 && (item.values.at(Setting::G0) > 0 || model.controller.isOff());
}

std::vector<Case> steerableCorners(const Model& model, const Box& box) {
    std::vector<Case> cases = box.corners(model);
    std::erase_if(cases, [&model](const Case& item) { return !canBeSteered(item, model); });
    return cases;
}

/// The slowest case can lie inside the ranges, so the horizon is lengthened until the worst found fits in it.
/// Returns a sentence on that worst.
std::string coverInside(Model& model, const Box& box, const Work& work) {
    constexpr int mostLengthenings = 4;
    const std::vector measures{Measure::PeakGain, Measure::SettlingTime};
    Model longer = model;
    WorstCases worst = findWorst(longer, box, measures, work);
    for (int i = 0; i < mostLengthenings && worst.miss && canBeSteered(worst.miss->at, model); ++i) {
        longer.horizon = std::min(4 * longer.horizon, largestParameter);
        worst = findWorst(longer, box, measures, work);
    }

    if (worst.miss)
        return concat(" At ", box.describe(worst.miss->at), " it does not reach the target.");
    model.horizon = std::max(model.horizon, horizonFor(worst.overall.settlingTime, model.game));
    return concat(" The worst found inside the ranges settles by t = ", roundedUp(worst.overall.settlingTime),
                  ", and peaks at ", roundedUp(worst.overall.peakGain), ".");
}

} // namespace

Design designController(const Scenario& scenario, const Work& work) {
    // The design chooses the controller and the horizon, so their ranges go.
    Scenario designed = scenario;
    const bool dropsRanges =
        std::erase_if(designed.ranges, [](const auto& entry) {
            return rowOf(entry.first).section() == Section::Controller || entry.first == Setting::Horizon;
        }) > 0;
    const Ranges& ranges = designed.ranges;

    if (!idealCoverage.covers(scenario.model) || !idealCoverage.covers(atHighEnds(scenario.model, ranges)))
        return {std::nullopt, "A design rests on the theorems for the ideal loop, and this model is outside it. "
                              "Design a controller there, and then see how it fares here."};

    const auto usual = controllerForAll(scenario.model, ranges);
    if (!usual)
        return {std::nullopt, whyNoneForAll(scenario.model, ranges)};

    designed.model.controller = *usual;
    const double firstGain = usualFirstGain(designed.model);
    if (designed.starts.empty())
        designed.starts = {{0.1, firstGain}, {0.5, firstGain}, {0.9, firstGain}};

    for (Start& start : designed.starts)
        start.g = start.g == 0 ? firstGain : start.g;
    const std::vector<Case> own = steerableCorners(designed.model, {ranges, designed.starts});

    Box spread{ranges, {}};
    for (const double x : {0.05, 0.5, 0.95})
        spread.starts.insert(spread.starts.end(), {{x, firstGain / 2}, {x, 10 * firstGain}});
    std::vector<Case> withSpread = own;
    std::ranges::copy(steerableCorners(designed.model, spread), std::back_inserter(withSpread));
    if (withSpread.empty())
        return {std::nullopt,
                "Every start in the ranges has x on an edge or no gain, where no controller can act."};

    // The peak that counts is that of the scenario's own starts. The spread keeps the design from suiting only
    // them.
    const std::vector<Trial> trials =
        tryRates(designed.model, ranges, own.empty() ? withSpread : own, work.unwatched());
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
    widenSweepTo(Setting::P, designed);

    if (designed.model.controller != scenario.model.controller)
        designed.note.clear(); // it spoke of the old controller
    std::string explanation = concat(
        "Designed: ", describeExactly(designed.model.controller), ". ",
        describeTrade(best->p(), trials, ranges.empty() ? "From these starts" : "At the corners of the ranges"));
    if (!ranges.empty())
        explanation += coverInside(designed.model, {ranges, designed.starts}, work.unwatched());
    if (dropsRanges)
        explanation += " The ranges of the controller's own settings and of the horizon are dropped.";
    return {designed, explanation};
}

} // namespace gainplane
