#include "core/fit/Adoption.h"

#include "core/dynamics/State.h"
#include "core/model/Relabelling.h"
#include "core/ranges/Box.h"
#include "core/support/Numerics.h"
#include "core/theorems/UsualController.h"

namespace gainplane {

namespace {

constexpr int typedDigits = 12; // rounding to these keeps 0.1 + 0.2 from becoming 0.30000000000000004

/// The last digit that counts, as a power of ten.
double lastDigitOf(const Estimate& estimate) {
    const double width = estimate.isClosed() ? estimate.high.value_or(0) - estimate.low.value_or(0) : never;

    // An end near 0 keeps two digits, since its sign decides the class of the game.
    double scale = width;
    for (const std::optional<double>& end : {estimate.low, estimate.high})
        if (end && *end != 0)
            scale = std::min(scale, std::abs(*end));
    if (!std::isfinite(scale) || scale <= 0)
        scale = estimate.value != 0 ? std::abs(estimate.value) : 1;
    return std::pow(10, std::floor(std::log10(scale)) - 1);
}

void adoptDifference(Scenario& scenario, Setting payoff, double base, const Estimate& estimate, const char* name) {
    if (!estimate.low || !estimate.high)
        throw InputError(concat("the data set no ", estimate.low ? "upper" : "lower", " limit to ", name));

    // The ends are rounded outward, so that the range holds all of the interval. They keep one digit more than is
    // shown.
    const double unit = lastDigitOf(estimate) / 10;
    const auto payoffAt = [&](double units) { return roundToDigits(base + units * unit, typedDigits); };
    const Range range = checkedRange(payoff, {payoffAt(std::floor(*estimate.low / unit + 1e-6)),
                                              payoffAt(std::ceil(*estimate.high / unit - 1e-6))});
    scenario.ranges[payoff] = range;
    assign(payoff, range.clamp(payoffAt(std::round(estimate.value / unit))), scenario.model);
}

/// A start for each of the first series, at the first or the last point of its curve.
std::vector<Start> startsOnCurves(const Fit& fit, bool atEnd, double gain) {
    constexpr std::size_t mostSeriesStarted = 6;
    constexpr Range steerable{1e-6, 1 - 1e-6};

    std::vector<Start> starts;
    for (std::size_t i = 0; i < std::min(fit.series.size(), mostSeriesStarted); ++i) {
        const std::vector<double>& shares = fit.series[i].shares;
        const double x = steerable.clamp(atEnd ? shares.back() : shares.front());
        starts.push_back(
            {x < 0.5 ? roundToDigits(x, 3) : roundToDigits(1 - roundToDigits(1 - x, 3), typedDigits), gain});
    }
    return starts;
}

} // namespace

double roundedFor(const Estimate& estimate, double value) {
    constexpr double mostUnits = 1e3; // a far end needs no more digits for being beside a near one
    const double width = estimate.high.value_or(never) - estimate.low.value_or(-never);
    const double unit = lastDigitOf(estimate);
    const double rounded = roundToDigits(std::round(value / unit) * unit, typedDigits);
    return width > mostUnits * unit && width > std::abs(value) / 2 ? roundToDigits(rounded, 3) : rounded;
}

void adoptFit(Scenario& scenario, const Fit& fit) {
    Scenario adopted = scenario;
    const Game before = scenario.model.game;

    // The intervals are those of the differences, so they cover c and d too.
    adopted.ranges.erase(Setting::C);
    adopted.ranges.erase(Setting::D);
    adoptDifference(adopted, Setting::A, before.c, fit.aMinusC, "a − c");
    adoptDifference(adopted, Setting::B, before.d, fit.bMinusD, "b − d");
    replaceGame(adopted, std::exchange(adopted.model.game, before), fit.data->actions);

    adopted.data = fit.data;
    if (!adopted.ranges.contains(Setting::Horizon))
        adopted.model.horizon =
            rowOf(Setting::Horizon)
                .validRange.clamp(std::max(adopted.model.horizon, roundUpNicely(fit.data->longestSpan())));
    checkRanges(adopted.ranges, adopted.model);
    scenario = std::move(adopted);
}

bool hasAdopted(const Scenario& scenario, const Fit& fit) {
    try {
        Scenario adopted = scenario;
        adoptFit(adopted, fit);
        return adopted.model.game == scenario.model.game && adopted.ranges == scenario.ranges;
    } catch (const InputError&) {
        return false;
    }
}

bool restartIfRescaled(Scenario& scenario, const Game& before, const Fit& fit) {
    constexpr double otherSize = 10;
    const auto sizeOf = [](const Game& game) { return std::abs(game.a - game.c) + std::abs(game.b - game.d); };
    const double now = sizeOf(scenario.model.game);
    if (now <= otherSize * sizeOf(before) && sizeOf(before) <= otherSize * now)
        return false;

    scenario.starts = startsOnCurves(fit, true, usualFirstGain(scenario.model));
    scenario.ranges.erase(Setting::X0);
    scenario.ranges.erase(Setting::G0);
    scenario.view.gRange.reset();
    return true;
}

Scenario blankScenarioFor(const Fit& fit) {
    Scenario scenario{
        .model = {.game = {0, 0, 0, 0}, .controller = {.matrix = {MatrixKind::None}, .phi = "constant"}}};
    scenario.model.horizon = rowOf(Setting::Horizon).validRange.clamp(roundUpNicely(fit.data->longestSpan()));
    scenario.view.page = Page::Data;
    scenario.starts = startsOnCurves(fit, false, 0);
    return scenario;
}

} // namespace gainplane
