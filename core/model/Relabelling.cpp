#include "core/model/Relabelling.h"

#include "core/formula/FormulaTokens.h"
#include "core/support/Numerics.h"
#include "core/support/Tolerances.h"

namespace gainplane {

namespace {

bool haveSameOrder(const Game& first, const Game& second) {
    constexpr std::array payoffs{&Game::a, &Game::b, &Game::c, &Game::d};
    for (const auto one : payoffs)
        for (const auto other : payoffs)
            if (sign(first.*one - first.*other) != sign(second.*one - second.*other))
                return false;
    return true;
}

/// Gives 1 − share as it would be typed, so that 1 − 0.7 is 0.3 and not 0.30000000000000004.
double complementOf(double share) {
    const double typed = roundToDigits(1 - share, 12);
    return std::abs(typed - (1 - share)) < lastBitsRounding / 2 && (typed == 1) == (share == 0) ? typed : 1 - share;
}

Game swapped(const Game& game) {
    return {game.d, game.c, game.b, game.a};
}

MatrixKind swapped(MatrixKind kind) {
    using enum MatrixKind;
    for (const auto& [one, other] : {std::pair{G1, G4}, {G2, G3}, {G2G1, G3G4}})
        if (kind == one || kind == other)
            return kind == one ? other : one;
    return kind;
}

/// With 1 − x for x, and likewise for the target and the pivot. Doing that twice gives the formula back.
std::string swappedFormula(const std::string& formula) {
    const std::vector<FormulaToken> tokens = tokenizeFormula(formula, {});
    const auto isShare = [](const FormulaToken& token) {
        return token.kind == FormulaToken::Kind::Variable &&
               (token.text == "x" || token.text == "target" || token.text == "pivot");
    };
    const auto isComplementAt = [&](std::size_t i) {
        return i + 4 < tokens.size() && tokens[i].text == "(" && tokens[i + 1].text == "1" &&
               tokens[i + 2].text == "-" && isShare(tokens[i + 3]) && tokens[i + 4].text == ")" &&
               (i == 0 || tokens[i - 1].kind != FormulaToken::Kind::Function);
    };

    std::string text;
    const auto add = [&text](const std::string& word) {
        const auto joins = [](char sign) {
            return std::isalnum(static_cast<unsigned char>(sign)) != 0 || sign == '.';
        };
        text += (!text.empty() && joins(text.back()) && joins(word.front()) ? " " : "") + word;
    };

    for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
        if (isComplementAt(i)) {
            add(tokens[i + 3].text);
            i += 4;
        } else if (tokens[i].text == "frac") {
            add("\\frac");
        } else {
            add(isShare(tokens[i]) ? concat("(1-", tokens[i].text, ")") : tokens[i].text);
        }
    }
    return readPhi(text);
}

void swapActionsIn(Model& model, std::vector<Start>& starts) {
    model.game = swapped(model.game);
    for (Shock& shock : model.shocks)
        shock.game = swapped(shock.game);
    for (Group& group : model.population.groups)
        if (group.game)
            group.game = swapped(*group.game);
    std::swap(model.population.committed1, model.population.committed2);
    for (Start& start : starts)
        start.x = complementOf(start.x);

    // A family follows the mirror by itself only where the matrix tells it to, or where it is its own mirror image.
    Controller& controller = model.controller;
    const bool matrixMirrors = swapped(controller.matrix.kind) != controller.matrix.kind;
    if (const RateFamily* family = controller.family();
        family == nullptr || (!matrixMirrors && family->canMirror() && controller.uses().p))
        controller.phi = swappedFormula(controller.phiAsFormula());

    controller.matrix.kind = swapped(controller.matrix.kind);
    std::ranges::reverse(controller.matrix.weights);
    controller.pivot = complementOf(controller.pivot);
    model.target = complementOf(model.target);
}

Measurements swapped(Measurements data) {
    std::swap(data.actions[0], data.actions[1]);
    for (Series& series : data.series) {
        for (Observation& point : series.points)
            point.count = data.areCounts ? point.total - point.count : complementOf(point.count);
        series.normalise();
    }
    return data;
}

SweepAxis swapped(SweepAxis axis) {
    using enum Setting;
    if (axis.setting == Target || axis.setting == Pivot || axis.setting == X0)
        return {axis.setting, {complementOf(axis.range.high), complementOf(axis.range.low)}, axis.count};

    for (const auto& [one, other] : {std::pair{A, D}, {B, C}, {Committed1, Committed2}})
        if (axis.setting == one || axis.setting == other)
            return {axis.setting == one ? other : one, axis.range, axis.count, axis.logarithmic};
    return axis;
}

} // namespace

NamesFate replaceGame(Scenario& scenario, const Game& game, const ActionNames& names) {
    const Game old = std::exchange(scenario.model.game, game);
    const ActionNames unnamed;
    if (names == unnamed && (scenario.actions == unnamed || haveSameOrder(old, game)))
        return NamesFate::Kept;

    scenario.actions = names;
    return names == unnamed ? NamesFate::Dropped : NamesFate::Replaced;
}

bool dropRangesOfOldGame(Scenario& scenario) {
    const auto isOfPayoff = [](const auto& entry) { return rowOf(entry.first).section() == Section::Game; };
    const auto missesTheGame = [&](const auto& entry) {
        return isOfPayoff(entry) && !entry.second.contains(valueOf(entry.first, scenario.model));
    };
    return std::ranges::any_of(scenario.ranges, missesTheGame) && std::erase_if(scenario.ranges, isOfPayoff) > 0;
}

void swapActions(Scenario& scenario) {
    std::swap(scenario.actions[0], scenario.actions[1]);
    swapActionsIn(scenario.model, scenario.starts);

    for (Pin& pin : scenario.pins) {
        const Model before = pin.model;
        swapActionsIn(pin.model, pin.starts);

        // A label that the user wrote stays.
        if (pin.label == describeLoop(before))
            pin.label = describeLoop(pin.model);
        else if (pin.label == describe(before))
            pin.label = describe(pin.model);
    }

    if (scenario.data)
        scenario.data = SharedMeasurements(swapped(*scenario.data));
    for (SweepAxis& axis : scenario.sweep.axes)
        axis = swapped(axis);
    for (const auto& [setting, range] : std::exchange(scenario.ranges, {})) {
        const SweepAxis mirrored = swapped(SweepAxis{setting, range});
        scenario.ranges[mirrored.setting] = mirrored.range;
    }
    if (scenario.bifurcation)
        scenario.bifurcation = swapped(*scenario.bifurcation);

    const double mirror = scenario.view.logOdds ? 0 : 1;
    for (std::optional<Range>* shares : {&scenario.view.xRange, &scenario.view.timeZoom.share})
        if (const std::optional<Range> range = *shares)
            *shares = Range{mirror - range->high, mirror - range->low};
}

} // namespace gainplane
