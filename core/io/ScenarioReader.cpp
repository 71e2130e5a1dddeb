#include "core/io/ScenarioReader.h"

#include "core/equilibria/RateShape.h"
#include "core/io/GameReader.h"
#include "core/io/MeasurementsJson.h"
#include "core/io/SettingsReader.h"
#include "core/network/Simplifier.h"
#include "core/ranges/Box.h"
#include "core/support/Lists.h"
#include "core/support/NumberReader.h"

namespace gainplane {

namespace {

double readSetting(const JsonNode& node, Setting setting) {
    if (node.isText() && !rowOf(setting).defaultName.empty())
        return node.checking(readValue, setting, node.text());
    return node.checking(checked, setting, node.number());
}

/// A section's settings, after these other keys.
std::vector<std::string> keysOf(Section section, std::vector<std::string> others = {}) {
    for (const Setting setting : settingsIn(section))
        others.emplace_back(settingNames[setting]);
    return others;
}

void amendSettings(Model& model, const JsonNode& node, Section section) {
    for (const Setting setting : settingsIn(section))
        if (const auto value = node.find(settingNames[setting]))
            assign(setting, readSetting(*value, setting), model);
}

Matrix matrixIn(const JsonNode& node) {
    if (!node.isList())
        return node.checking(readMatrix, node.text());

    std::vector<JsonNode> entries = node.items(1, 100);
    if (entries.size() == 2 && entries.front().isList()) {
        const JsonNode secondRow = entries.back();
        entries = entries.front().items(2, 2);
        std::ranges::copy(secondRow.items(2, 2), std::back_inserter(entries));
    } else {
        entries = node.items(4, 4);
    }

    Matrix matrix{MatrixKind::Weights};
    std::ranges::transform(entries, matrix.weights.begin(),
                           [](const JsonNode& entry) { return entry.checking(checkedWeight, entry.number()); });
    return matrix;
}

/// Version 1.0 let min, max, sign and conditions pass over an undefined argument. Its files keep that meaning.
void migrateUndefinedTerms(Model& model, const JsonNode& phi) {
    const auto undefinedAt = shapeOf(GainRate(model)).undefinedAt;
    if (!undefinedAt)
        return;

    Model migrated = model;
    migrated.controller.phi = "lenient(" + model.controller.phi + ")";
    if (shapeOf(GainRate(migrated)).undefinedAt)
        return;

    model = migrated;
    phi.warn(concat("a term of φ is undefined at x = ", *undefinedAt,
                    ", so φ is read as lenient(…), which passes over such terms"));
}

/// With all four payoffs.
Game wholeGameIn(const JsonNode& node) {
    node.expectKeys(keysOf(Section::Game));
    Model model;
    for (const Setting payoff : settingsIn(Section::Game))
        assign(payoff, readSetting(node.require(settingNames[payoff]), payoff), model);
    return model.game;
}

Shock shockIn(const JsonNode& node) {
    node.expectKeys({"t", "game"});
    const Game game = wholeGameIn(node.require("game"));
    const JsonNode time = node.require("t");
    return {time.checking(checkedShockTime, time.number()), game};
}

Group groupIn(const JsonNode& node) {
    node.expectKeys({"name", "share", "game", "reach"});
    const JsonNode share = node.require("share");
    Group group{.share = share.checking(checkedGroupShare, share.number())};
    if (const auto name = node.find("name"))
        group.name = name->text();
    if (const auto game = node.find("game"))
        group.game = wholeGameIn(*game);
    if (const auto reach = node.find("reach"))
        group.reach = reach->checking(checkedReach, reach->number());
    return group;
}

std::vector<Group> groupsIn(const JsonNode& node) {
    const std::vector<JsonNode> items = node.items(0, mostStarts);
    node.checking(checkedGroupCount, items.size());
    return transformed(items, groupIn);
}

void amendNetwork(Model& model, const JsonNode& node) {
    if (node.isText()) {
        model.population.network = {node.named(networkNames)};
        return;
    }

    node.expectKeys(keysOf(Section::Network, {"kind", "edges"}));
    if (const auto edges = node.find("edges")) {
        RawNetwork raw{.links = edges->pairs(2 * mostLinks)};
        for (const Link& link : raw.links)
            raw.nodes = std::max<std::size_t>(raw.nodes, std::size_t{std::ranges::max(link)} + 1);

        ImportedNetwork network = edges->checking([&raw] { return simplify(std::move(raw)); });
        if (!network.dropped.empty())
            edges->warn("dropped " + network.dropped);
        model.population.network = Network::of(std::move(network.list));
        if (model.population.size == model.population.agents())
            model.population.size = 0;
    } else if (node.find("kind") || model.population.network.kind == NetworkKind::None) {
        model.population.network.kind = node.require("kind").named(networkNames);
        model.population.network.edges.reset();
    }
    amendSettings(model, node, Section::Network);
}

void amendModel(Model& model, const JsonNode& node) {
    if (const auto game = node.find("game")) {
        game->expectKeys(keysOf(Section::Game));
        amendSettings(model, *game, Section::Game);
    }
    amendSettings(model, node, Section::Scenario);
    if (const auto shocks = node.find("shocks"))
        model.shocks = transformed(shocks->items(0, mostShocks), shockIn);

    if (const auto population = node.find("population")) {
        population->expectKeys(keysOf(Section::Population, {"protocol", "network", "groups"}));
        amendSettings(model, *population, Section::Population);

        if (const auto network = population->find("network"))
            amendNetwork(model, *network);
        if (const auto groups = population->find("groups"))
            model.population.groups = groupsIn(*groups);
        if (const auto protocol = population->find("protocol"))
            model.population.protocol = &protocol->checking(readProtocol, protocol->text());
    }

    const auto controller = node.find("controller");
    if (!controller)
        return node.checking(requireNoConflict, model);

    controller->expectKeys(keysOf(Section::Limits, keysOf(Section::Controller, {"matrix", "phi"})));
    amendSettings(model, *controller, Section::Controller);
    amendSettings(model, *controller, Section::Limits);
    node.checking(requireNoConflict, model);

    if (const auto matrix = controller->find("matrix"))
        model.controller.matrix = matrixIn(*matrix);
    if (const auto phi = controller->find("phi")) {
        model.controller.phi = phi->checking(readPhi, phi->text());
        phi->checking([&] { migrateUndefinedTerms(model, *phi); });
        phi->checking(requireDefinedRate, model);
    }
}

/// Checks that the node has every required key, and returns the defaults over which it is to be read.
Model blankModelFor(const JsonNode& node) {
    for (const std::string& payoff : keysOf(Section::Game))
        node.require("game").require(payoff);
    node.require("controller").require("phi");
    return {.target = defaultTarget(matrixIn(node.require("controller").require("matrix")))};
}

Start startIn(const JsonNode& node) {
    if (node.isList()) {
        const std::vector<JsonNode> pair = node.items(2, 2);
        return {readSetting(pair[0], Setting::X0), readSetting(pair[1], Setting::G0)};
    }
    node.expectKeys({"x", "g", "backward"});
    return {readSetting(node.require("x"), Setting::X0), readSetting(node.require("g"), Setting::G0),
            node.isSet("backward")};
}

Ranges rangesIn(const JsonNode& node) {
    node.expectKeys(settingNames.all());
    Ranges ranges;
    for (const Setting setting : settingNames.values()) {
        const auto ends = node.find(settingNames[setting]);
        if (!ends)
            continue;
        if (!ends->isList() || ends->items(0, mostStarts).size() != 2)
            ends->refuse("a range must be a low and a high end, such as [0.8, 1.3]");
        ranges[setting] = ends->checking(checkedRange, setting, ends->range());
    }
    return ranges;
}

Pin readPin(const JsonNode& node) {
    node.expectKeys(keysOf(Section::Scenario, {"label", "game", "controller", "population", "shocks", "starts"}));
    Pin pin{.model = blankModelFor(node),
            .starts = transformed(node.require("starts").items(0, mostStarts), startIn)};
    amendModel(pin.model, node);
    const auto label = node.find("label");
    pin.label = label ? label->text() : describeLoop(pin.model);
    return pin;
}

} // namespace

Matrix readMatrix(std::string_view text) {
    if (text.find_first_of(",;") == npos && split(trimmed(text), " ").size() < 4)
        return {matrixNames.read(text)};

    Matrix matrix{MatrixKind::Weights};
    std::ranges::transform(readTwoByTwo(text), matrix.weights.begin(), checkedWeight);
    return matrix;
}

Shock readShock(std::string_view text) {
    const std::size_t colon = text.find(':');
    if (colon == npos)
        throw InputError(concat(inQuotes(text), " must have the form T:A,B,C,D, such as 30:1,5,0,3"));

    return {checkedShockTime(readNumber(text.substr(0, colon))), readGame(text.substr(colon + 1)).game};
}

Start readStart(std::string_view text) {
    const std::vector<double> numbers = readNumberList(text, 2);
    return {checked(Setting::X0, numbers[0]), checked(Setting::G0, numbers[1])};
}

void checkFormat(const JsonNode& root) {
    if (const auto format = root.find("format"); format && format->number() > scenarioFormat)
        format->refuse(concat("this file has format ", format->number(),
                              ", from a newer Gainplane; this version reads formats up to ", scenarioFormat));
    else if (format && (format->number() < 1 || format->number() != std::floor(format->number())))
        format->refuse(
            concat("there is no format ", format->number(), "; this version reads formats 1 to ", scenarioFormat));
}

void amendScenario(Scenario& scenario, const JsonNode& node) {
    checkFormat(node);
    node.expectKeys(
        keysOf(Section::Scenario, {"format", "title", "note", "actions", "game", "controller", "population",
                                   "shocks", "starts", "pins", "view", "sweep", "bifurcation", "ranges", "data"}));
    amendModel(scenario.model, node);
    if (const auto title = node.find("title"))
        scenario.title = title->text();
    if (const auto note = node.find("note"))
        scenario.note = note->text();
    if (const auto actions = node.find("actions"))
        std::ranges::transform(actions->items(2, 2), scenario.actions.begin(), &JsonNode::text);
    if (const auto starts = node.find("starts"))
        scenario.starts = transformed(starts->items(0, mostStarts), startIn);
    if (const auto pins = node.find("pins")) {
        scenario.pins = transformed(pins->items(0, mostPins), readPin);
        if (scenario.pinnedStarts() > mostStarts)
            pins->refuse(concat("the pins hold ", scenario.pinnedStarts(), " starts; the limit is ", mostStarts));
    }

    const auto ranges = node.find("ranges");
    if (ranges)
        scenario.ranges = rangesIn(*ranges);
    ranges.value_or(node).checking(checkRanges, scenario.ranges, scenario.model);

    if (const auto data = node.find("data"))
        scenario.data = measurementsIn(*data);
    if (const auto view = node.find("view"))
        amendView(scenario.view, *view);
    if (const auto sweep = node.find("sweep"))
        amendSweep(scenario.sweep, *sweep);
    if (const auto over = node.find("bifurcation")) {
        scenario.bifurcation = readAxis(*over);
        over->checking(checkBifurcationAxis, *scenario.bifurcation);
    }
}

Scenario readScenario(const JsonNode& node) {
    checkFormat(node);
    Scenario scenario{.model = blankModelFor(node)};
    amendScenario(scenario, node);
    return scenario;
}

} // namespace gainplane
