#include "ui/document/Edits.h"

#include "core/io/Library.h"
#include "core/model/SweepWidening.h"
#include "core/support/Numerics.h"
#include "core/theorems/Pivot.h"

namespace gainplane {

namespace {

constexpr Start standIn{0.7, 0.1};

} // namespace

void setController(Scenario& scenario, const Controller& controller) {
    if (scenario.model.controller.isOff() && !controller.isOff())
        for (Start& start : scenario.starts)
            start.g = start.g == 0 ? standIn.g : start.g;
    if (scenario.model.controller.isOff() != controller.isOff())
        scenario.view.gRange.reset();
    scenario.model.controller = controller;
}

void setMatrix(Scenario& scenario, MatrixKind kind) {
    Controller controller = scenario.model.controller;
    if (kind == controller.matrix.kind)
        return;
    if (kind == MatrixKind::Pivoting)
        return setController(scenario, withWorkingPivot(scenario.model));

    // The pivoted φ suits only G2+G3, or four weights that start as a copy of it.
    if (controller.matrix.hasPivot() && controller.phi == "pivoted" && kind != MatrixKind::Weights)
        controller.phi = Controller().phi;

    // A φ that stood at 0 while there was no controller would make one that never adapts.
    if (controller.isOff() && controller.phi == "constant")
        controller.phi = scenario.model.target == 0 || scenario.model.target == 1 ? "threshold" : "proportional";
    controller.matrix = {kind, kind == MatrixKind::Weights ? controller.weightsOn(true) : Weights()};
    setController(scenario, controller);
}

void pinTrajectories(Scenario& scenario) {
    if (scenario.starts.empty())
        throw InputError(QObject::tr("there is no trajectory yet; click in the plane first").toStdString());

    const Model& model = scenario.model;
    const bool gameDiffers = !scenario.pins.empty() && (scenario.pins.back().model.game != model.game ||
                                                        scenario.pins.back().model.target != model.target);
    scenario.pins.push_back({gameDiffers ? describe(model) : describeLoop(model), model, scenario.starts});
}

void adoptPin(Scenario& scenario, std::size_t pin) {
    const Pin& adopted = scenario.pins.at(pin);
    setController(scenario, adopted.model.controller);
    scenario.model = adopted.model;
    if (scenario.starts.empty())
        scenario.starts = adopted.starts;
}

void removeRun(Scenario& scenario, std::size_t run) {
    const auto removeFrom = [&run](std::vector<Start>& starts) {
        if (run >= starts.size()) {
            run -= starts.size();
            return false;
        }

        starts.erase(starts.begin() + static_cast<std::ptrdiff_t>(run));
        return true;
    };

    if (removeFrom(scenario.starts))
        return;

    for (Pin& pin : scenario.pins)
        if (removeFrom(pin.starts))
            break;
    std::erase_if(scenario.pins, [](const Pin& pin) { return pin.starts.empty(); });
}

void provideSweptStart(Scenario& scenario) {
    if (scenario.view.page == Page::Tune && scenario.starts.empty())
        scenario.starts.push_back(standIn);
}

void dropOutdatedTexts(Scenario& scenario, const Scenario& before) {
    const Model& model = scenario.model;
    const Model& old = before.model;
    if (model.game == old.game && model.controller.matrix == old.controller.matrix &&
        model.controller.phi == old.controller.phi && model.population.protocol == old.population.protocol &&
        scenario.data == before.data)
        return;

    for (const Preset& preset : presets()) {
        if (scenario.title == preset.scenario.title)
            scenario.title.clear();
        if (scenario.note == preset.scenario.note)
            scenario.note.clear();
    }
}

void widenSweepToPresent(Scenario& scenario) {
    if (scenario.view.page == Page::Tune)
        for (const SweepAxis& axis : axesInForce(scenario))
            widenSweepTo(axis.setting, scenario);
}

void adoptSetting(Scenario& scenario, const std::vector<double>& values) {
    const std::vector<SweepAxis> axes = axesInForce(scenario);
    if (scenario.starts.empty())
        scenario.starts.push_back(standIn);
    for (std::size_t i = 0; i < std::min(axes.size(), values.size()); ++i)
        assign(axes[i].setting, checked(axes[i].setting, values[i]), scenario.model, scenario.starts.front());
}

void setRange(Scenario& scenario, Setting setting, const Range& range) {
    scenario.ranges[setting] = checkedRange(setting, range);
    assign(setting, range.clamp(valueOf(setting, scenario.model)), scenario.model);
}

Range suggestedRange(const Scenario& scenario, Setting setting) {
    const SettingRow& row = rowOf(setting);
    const double value =
        valueOf(setting, scenario.model, scenario.starts.empty() ? standIn : scenario.starts.front());
    if (!row.defaultName.empty() && value == defaultOf(setting))
        return row.sweep.range;

    // A payoff matters by how it compares with the others, and a share by its distance, whatever their own sizes.
    const Linear advantage = scenario.model.game.advantage();
    double reach = 0.2 * value;
    if (row.section() == Section::Game)
        reach = advantage.vanishes() ? 0.2 : 0.2 * std::max(std::abs(advantage.atZero), std::abs(advantage.atOne));
    else if (row.validRange.high <= 1 && setting != Setting::Band)
        reach = 0.1;
    else if (value == 0)
        reach = 0.2 * row.sweep.range.high;

    const auto end = [&row](double exact) {
        return row.validRange.clamp(row.isWhole ? std::round(exact) : roundToDigits(exact, 3));
    };
    return Range{end(value - reach), end(value + reach)}.including(value);
}

void adoptCase(Scenario& scenario, const Case& item) {
    if (item.start < scenario.starts.size())
        item.applyTo(scenario.model, scenario.starts[item.start]);
}

void moveGame(Scenario& scenario, const GamePoint& point) {
    const Game before = scenario.model.game;
    for (const auto& [payoff, exact] :
         {std::pair{Setting::A, before.c + point.across}, {Setting::D, before.b + point.up}}) {
        constexpr int digits = 12;
        const double shift = exact - valueOf(payoff, scenario.model);
        assign(payoff, checked(payoff, roundToDigits(exact, digits)), scenario.model);
        if (const auto ranged = scenario.ranges.find(payoff); ranged != scenario.ranges.end()) {
            const auto moved = [shift](double end) {
                return std::abs(end + shift) < 1e-12 * std::abs(shift) ? 0 : roundToDigits(end + shift, digits);
            };
            ranged->second = {moved(ranged->second.low), moved(ranged->second.high)};
        }
    }
}

void addShock(Scenario& scenario, double time) {
    Game game = scenario.model.gameAt(time);
    for (double* payoff : {&game.a, &game.b})
        *payoff = std::min(*payoff + 1, largestParameter);
    scenario.model.shocks.push_back({checkedShockTime(time), game});
}

void addGroup(Scenario& scenario) {
    std::vector<Group>& groups = scenario.model.population.groups;
    const Group added{.share = groups.empty() ? 0.5 : groups.back().share};
    groups.resize(checkedGroupCount(std::max(groups.size() + 1, leastGroups)), added);
}

void removeGroup(Scenario& scenario, std::size_t group) {
    std::vector<Group>& groups = scenario.model.population.groups;
    if (groups.size() <= leastGroups)
        groups.clear();
    else if (group < groups.size())
        groups.erase(groups.begin() + static_cast<std::ptrdiff_t>(group));
}

void setNetwork(Scenario& scenario, NetworkKind kind) {
    constexpr double usualSize = 200;
    Population& population = scenario.model.population;
    population.size = population.agents();
    population.network.kind = kind;
    population.network.edges.reset();

    if (!conflictIn(scenario.model).empty()) {
        population.size = usualSize;
        population.network.degree = Network().degree;
    }
}

} // namespace gainplane
