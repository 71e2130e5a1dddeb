#include "core/io/ScenarioWriter.h"

#include "core/io/JsonOutput.h"
#include "core/io/MeasurementsJson.h"
#include "core/support/Lists.h"

namespace gainplane {

namespace {

/// The oldest format that holds the model, so that an older program refuses only what it would get wrong.
int formatOf(const Model& model) {
    if (!model.population.groups.empty())
        return formatOfRanges;

    const Controller& controller = model.controller;
    // A φ is stored even while the controller is off.
    const bool namesPivot = controller.matrix.hasPivot() || Controller{.phi = controller.phi}.usesPivot();
    const bool needsSecond = namesPivot || model.population.network.kind != NetworkKind::None ||
                             !model.shocks.empty() || model.population.protocol != Population().protocol;
    int format = needsSecond ? 2 : 1;
    for (const SettingRow& row : settingTable)
        if (valueOf(row.id, model) != defaultOf(row.id))
            format = std::max(format, row.format);
    return format;
}

int formatOf(const Scenario& scenario) {
    if (!scenario.ranges.empty() || scenario.sweep.usesAllStarts || scenario.view.shows(Layer::Plan) ||
        scenario.data || scenario.view.page == Page::Data)
        return formatOfRanges;

    const bool hasNewView = !scenario.view.showsIdeal || scenario.view.histogram != ViewSettings().histogram ||
                            scenario.view.page == Page::Bifurcate || scenario.bifurcation;
    int format = std::max(hasNewView ? 2 : 1, formatOf(scenario.model));
    if (scenario.bifurcation)
        format = std::max(format, rowOf(scenario.bifurcation->setting).format);

    const SweepSettings& sweep = scenario.sweep;
    for (const MeasureRow& row : measureTable)
        if (scenario.view.basinMeasure == row.id || sweep.goal.objective == row.id ||
            sweep.goal.constraints.contains(row.id) || contains(sweep.tradeOff, row.id) ||
            contains(sweep.maps, row.id, &MapSettings::measure))
            format = std::max(format, row.format);

    for (const Pin& pin : scenario.pins)
        format = std::max(format, formatOf(pin.model));
    for (const SweepAxis& axis : scenario.sweep.axes)
        format = std::max(format, rowOf(axis.setting).format);
    return format;
}

Json withSettings(Json json, Section section, const Model& model) {
    for (const Setting setting : settingsIn(section))
        if (const double value = valueOf(setting, model); rowOf(setting).format == 1 || value != defaultOf(setting))
            json[std::string(settingNames[setting])] = value;
    return json;
}

Json networkOf(const Model& model) {
    const Network& network = model.population.network;
    return withSettings(network.edges ? Json{{"edges", network.edges->links}}
                                      : Json{{"kind", networkNames[network.kind]}},
                        Section::Network, model);
}

Json toJson(const Game& game) {
    return withSettings({}, Section::Game, {game});
}

Json toJson(const Group& group) {
    Json json = group.name.empty() ? Json::object() : Json{{"name", group.name}};
    json["share"] = group.share;
    if (group.game)
        json["game"] = toJson(*group.game);
    if (group.reach != Group().reach)
        json["reach"] = group.reach;
    return json;
}

/// What a population has that no flag can give.
void addLists(Json& json, const Model& model) {
    if (model.population.network.edges)
        json["population"]["network"] = networkOf(model);
    for (const Group& group : model.population.groups)
        json["population"]["groups"].push_back(toJson(group));
}

void addModel(Json& json, const Model& model, const std::vector<Start>& starts) {
    const Matrix& matrix = model.controller.matrix;
    const Json matrixJson = matrix.kind == MatrixKind::Weights ? Json(matrix.weights) : Json(matrix.text());

    json["game"] = toJson(model.game);
    json["controller"] =
        withSettings({{"matrix", matrixJson}, {"phi", model.controller.phi}}, Section::Controller, model);
    json["controller"] = withSettings(json["controller"], Section::Limits, model);
    if (model.population != Population())
        json["population"] =
            withSettings({{"protocol", model.population.protocol->name}}, Section::Population, model);
    if (model.population.network != Network() && !model.population.network.edges)
        json["population"]["network"] = networkOf(model);
    addLists(json, model);
    for (const Shock& shock : model.shocks)
        json["shocks"].push_back({{"t", shock.time}, {"game", toJson(shock.game)}});
    json = withSettings(std::move(json), Section::Scenario, model);

    Json& list = json["starts"] = Json::array();
    for (const Start& start : starts) {
        list.push_back({{"x", start.x}, {"g", start.g}});
        if (start.backward)
            list.back()["backward"] = true;
    }
}

Json toJson(const ViewSettings& view) {
    Json json{{"page", pageNames[view.page]}, {"log_odds", view.logOdds}, {"log_gain", view.logGain}};
    if (view.xRange)
        json["x_range"] = *view.xRange;
    if (view.gRange)
        json["g_range"] = *view.gRange;
    if (view.follows)
        json["follow"] = true;
    if (!view.showsIdeal)
        json["ideal_run"] = false;
    if (view.histogram != ViewSettings().histogram)
        json["histogram"] = statisticNames[view.histogram];

    for (const auto& [key, range] : {std::pair{"t_range", view.timeZoom.time},
                                     {"xt_range", view.timeZoom.share},
                                     {"gt_range", view.timeZoom.gain}})
        if (range)
            json[key] = *range;

    json["layers"] = transformed(view.layers, [](Layer layer) { return layerNames[layer]; });
    json["basin_colour"] = view.basinMeasure ? measureNames[*view.basinMeasure] : "outcome";
    return json;
}

Json toJson(const SweepAxis& axis) {
    return {{"setting", settingNames[axis.setting]},
            {"range", axis.range},
            {"count", axis.count},
            {"log", axis.logarithmic}};
}

Json toJson(const SweepSettings& sweep) {
    Json json{{"over", transformed(sweep.axes, [](const SweepAxis& axis) { return toJson(axis); })}};

    for (const MapSettings& map : sweep.maps)
        json["maps"].push_back({{"measure", measureNames[map.measure]}, {"log", map.logarithmic}});
    json["trade_off"] = Json::array({measureNames[sweep.tradeOff[0]], measureNames[sweep.tradeOff[1]]});
    json["minimize"] = measureNames[sweep.goal.objective];
    if (sweep.usesAllStarts)
        json["starts"] = sweptStartsNames[true];
    json["limits"] = Json::object();
    for (const auto& [measure, limit] : sweep.goal.constraints)
        json["limits"][std::string(measureNames[measure])] = limit;
    return json;
}

Json toJson(const Scenario& scenario) {
    Json json{{"format", formatOf(scenario)}};
    if (!scenario.title.empty())
        json["title"] = scenario.title;
    if (!scenario.note.empty())
        json["note"] = scenario.note;
    if (scenario.actions != Scenario().actions)
        json["actions"] = scenario.actions;

    addModel(json, scenario.model, scenario.starts);
    for (const auto& [setting, range] : scenario.ranges)
        json["ranges"][std::string(settingNames[setting])] = range;
    for (const Pin& pin : scenario.pins) {
        json["pins"].push_back({{"label", pin.label}});
        addModel(json["pins"].back(), pin.model, pin.starts);
    }

    if (scenario.view != ViewSettings())
        json["view"] = toJson(scenario.view);
    if (scenario.sweep != SweepSettings())
        json["sweep"] = toJson(scenario.sweep);
    if (scenario.bifurcation)
        json["bifurcation"] = toJson(*scenario.bifurcation);
    if (scenario.data)
        json["data"] = measurementsJson(*scenario.data);
    return json;
}

Json toJson(const Claims& claims) {
    Json json = Json::object();
    if (claims.gameClass)
        json["class"] = gameClassNames[*claims.gameClass];
    if (claims.verdict)
        json["verdict"] = guaranteeNames[*claims.verdict];
    if (claims.equilibrium)
        json["equilibrium"] = *claims.equilibrium;

    for (const Outcome outcome : claims.outcomes)
        json["outcomes"].push_back(outcomeNames[outcome]);
    for (const auto& [measure, range] : claims.measures)
        json[std::string(measureNames[measure])] = range;
    for (const auto& [measure, range] : claims.worst)
        json["worst"][std::string(measureNames[measure])] = range;
    return json;
}

Json toJson(const LessonStep& step) {
    Json json{{"text", step.text}};
    if (!step.task.empty())
        json["try"] = step.task;
    if (step.predict)
        json["predict"] = true;
    if (step.show)
        json["show"] = step.show->names();

    json["scenario"] = toJson(step.scenario);
    json["scenario"].erase("format");

    if (step.claims != Claims())
        json["expect"] = toJson(step.claims);
    return json;
}

/// The keys of a scenario that have no flag and are not at their default. They go into --with.
Json restOf(const Scenario& scenario, bool withStarts) {
    Json json = toJson(scenario);
    for (const char* key : {"format", "note", "game", "controller", "population", "shocks", "ranges"})
        json.erase(key);
    for (const Setting setting : settingsIn(Section::Scenario))
        json.erase(std::string(settingNames[setting]));
    if (!withStarts)
        json.erase("starts");
    addLists(json, scenario.model);

    const Json defaults{{"view", toJson(ViewSettings())}, {"sweep", toJson(SweepSettings())}};
    for (const auto& group : defaults.items())
        for (const auto& item : group.value().items())
            if (json.contains(group.key()) && json[group.key()][item.key()] == item.value())
                json[group.key()].erase(item.key());
    return json;
}

} // namespace

std::string writeScenario(const Scenario& scenario) {
    return prettyJson(toJson(scenario));
}

std::string writeLesson(const Lesson& lesson) {
    int format = 1;
    for (const LessonStep& step : lesson.steps)
        format = std::max(format, formatOf(step.scenario));

    Json json{{"format", format}, {"title", lesson.title}};
    for (const LessonStep& step : lesson.steps)
        json["steps"].push_back(toJson(step));
    return prettyJson(json);
}

std::string commandFor(const Scenario& scenario) {
    const Model& model = scenario.model;
    const auto list = [](std::initializer_list<double> numbers) {
        return joined(transformed(numbers, exactNumber), ",");
    };

    std::string command = "gainplane";
    const auto add = [&command](std::string_view flag, const std::string& value) {
        command += concat(" --", flag, value.starts_with('-') ? "=" : " ", shellQuoted(value));
    };

    add("game", list({model.game.a, model.game.b, model.game.c, model.game.d}));
    add("matrix", model.controller.matrix.text());
    add("phi", model.controller.phi);
    if (model.population.protocol != Population().protocol)
        add("protocol", std::string(model.population.protocol->name));

    if (model.population.network.isGenerated())
        add("network", std::string(networkNames[model.population.network.kind]));

    // The default target depends on the matrix, so it is always given.
    for (const Setting setting : settingsWithFlags())
        if (valueOf(setting, model) != defaultOf(setting) || setting == Setting::Target)
            add(settingNames[setting], exactNumber(valueOf(setting, model)));
    for (const auto& [time, game] : model.shocks)
        add("shock", exactNumber(time) + ":" + list({game.a, game.b, game.c, game.d}));

    for (const auto& [setting, range] : scenario.ranges)
        add("range", concat(settingNames[setting], "=", exactNumber(range.low), ":", exactNumber(range.high)));

    const bool startsNeedJson = std::ranges::any_of(scenario.starts, &Start::backward);
    for (const Start& start : startsNeedJson ? std::vector<Start>() : scenario.starts)
        add("start", list({start.x, start.g}));
    if (const Json rest = restOf(scenario, startsNeedJson); !rest.empty())
        add("with", oneLineJson(rest));

    // Linux refuses an argument above 128 kB; the shell's own printf has no such limit.
    constexpr std::size_t longestCommand = 100'000;
    if (command.size() > longestCommand)
        return "printf '%s' " + shellQuoted(oneLineJson(toJson(scenario))) + " | gainplane -";
    return command;
}

} // namespace gainplane
