#include "app/Request.h"

#include "app/NetworkFlags.h"
#include "core/equilibria/RateShape.h"
#include "core/io/Files.h"
#include "core/io/GameReader.h"
#include "core/io/Library.h"
#include "core/io/ScenarioReader.h"
#include "core/io/SettingsReader.h"
#include "core/io/measurements/MeasurementReader.h"
#include "core/model/IdleSettings.h"
#include "core/model/Relabelling.h"
#include "core/support/Lists.h"
#include "core/support/NumberReader.h"

namespace gainplane {

namespace {

/// Reads the values of a flag that can be repeated.
template <class Read>
auto readEach(std::string_view flag, const std::vector<std::string>& values, const Read& read) {
    return transformed(values, [&](const std::string& value) { return readFlag(flag, value, read); });
}

std::pair<std::string, std::string> splitAssignment(const std::string& text, const char* shape) {
    const std::vector<std::string> parts = split(replaced(text, {"<="}, "="), "=");
    if (parts.size() != 2)
        throw InputError(concat(inQuotes(text), " must have the form ", shape));
    return {parts[0], parts[1]};
}

SweepAxis readTypedAxis(const std::string& text) {
    constexpr const char* shape = "NAME=LOW:HIGH[:COUNT][:log]";
    const auto [name, rest] = splitAssignment(text, shape);
    std::vector<std::string> parts = split(rest, ":");
    SweepAxis axis{.setting = settingNames.read(name), .logarithmic = nameKey(parts.back()) == "log"};
    if (axis.logarithmic)
        parts.pop_back();
    if (parts.size() < 2 || parts.size() > 3)
        throw InputError(concat(inQuotes(text), " must have the form ", shape));

    axis.range = {readNumber(parts[0]), readNumber(parts[1])};
    if (parts.size() == 3)
        axis.count = readCount(parts[2], 1, mostSweepCells);
    return axis;
}

std::vector<SweepAxis> readAxes(const Arguments& arguments) {
    std::vector<SweepAxis> axes = readEach("over", arguments.over, readTypedAxis);
    if (arguments.command == Command::Tune)
        for (SweepAxis& axis : axes)
            axis.count = 2; // the tuner chooses its own points

    namingPlace("--over", checkAxes, axes);
    return axes;
}

void applyLayers(ViewSettings& view, const std::string& list) {
    for (const std::string& item : split(list, ",")) {
        if (const std::string key = nameKey(item); key.starts_with("no_"))
            view.layers.erase(layerNames.read(key.substr(3)));
        else
            view.layers.insert(layerNames.read(key));
    }
}

GameReading readGameOrFile(const std::string& text) {
    Warnings ignored;
    return readGame(nameKey(text).ends_with(".nfg") ? decodeText(readBytes(pathNamed(text)), ignored) : text);
}

void applyModelFlags(const Arguments& arguments, Request& request) {
    Scenario& scenario = request.scenario;
    Model& model = scenario.model;
    if (arguments.game) {
        const GameReading reading = readFlag("game", *arguments.game, readGameOrFile);
        if (replaceGame(scenario, reading.game, reading.actions) == NamesFate::Dropped)
            request.warnings.emplace_back("the names of the actions belonged to another game, and are left out");
        if (dropRangesOfOldGame(scenario))
            request.warnings.emplace_back(
                "the new game lies outside the ranges of the old payoffs, so those are dropped");
        if (!reading.how.empty())
            request.readings.push_back("--game was read " + reading.describe());
    }

    if (arguments.matrix)
        model.controller.matrix = readFlag("matrix", *arguments.matrix, readMatrix);
    if (arguments.phi)
        model.controller.phi = readFlag("phi", *arguments.phi, readPhi);
    if (arguments.protocol)
        model.population.protocol = &readFlag("protocol", *arguments.protocol, readProtocol);

    applyNetworkFlags(arguments, request);

    for (const auto& [setting, text] : arguments.settings)
        if (text)
            assign(setting, namingPlace(concat("--", settingNames[setting]), readValue, setting, *text), model);

    if (!arguments.shocks.empty())
        model.shocks = readEach("shock", arguments.shocks, readShock);

    if (arguments.starts.size() > mostStarts)
        throw InputError(concat("--start is given ", arguments.starts.size(), " times; the limit is ", mostStarts));
    if (!arguments.starts.empty())
        scenario.starts = readEach("start", arguments.starts, readStart);
}

void applyViewFlags(const Arguments& arguments, Scenario& scenario) {
    ViewSettings& view = scenario.view;
    if (arguments.layers)
        readFlag("layers", *arguments.layers, [&view](const std::string& list) { applyLayers(view, list); });
    if (arguments.logGain)
        view.setLogGain(true);
    if (arguments.logOdds)
        view.setLogOdds(true);
    if (arguments.over.empty())
        return;

    const bool draws = arguments.command == Command::Render || arguments.command == Command::Window;
    const bool showsDiagram =
        arguments.view ? nameKey(*arguments.view) == "bifurcation" : view.page == Page::Bifurcate;
    if (arguments.command == Command::Bifurcate || (draws && showsDiagram)) {
        if (arguments.over.size() > 1)
            throw InputError("--over: a bifurcation diagram runs over one setting");

        const SweepAxis axis = readAxes(arguments).front();
        namingPlace("--over", checkBifurcationAxis, axis);
        scenario.bifurcation = axis;
    } else if (draws) {
        scenario.sweep.axes = readAxes(arguments);
        view.page = Page::Tune;
        if (scenario.sweep.axes.size() > 2)
            throw InputError("--over: a map has at most two axes");
    }
}

/// For a stochastic model the tuner minimises the cost of the runs that succeed, so that name is accepted too.
Measure readCost(const std::string& text) {
    const std::string key = nameKey(text);
    return measureNames.read(key.ends_with(ifReachedSuffix) ? key.substr(0, key.size() - ifReachedSuffix.size())
                                                            : text);
}

void applyGoalFlags(const Arguments& arguments, Goal& goal) {
    if (arguments.minimize)
        goal.objective = readFlag("minimize", *arguments.minimize, readCost);
    if (!arguments.limits.empty())
        goal.constraints.clear();

    for (const std::string& limit : arguments.limits) {
        readFlag("limit", limit, [&goal](const std::string& text) {
            const auto [name, value] = splitAssignment(text, "MEASURE=MOST");
            const Measure measure = readCost(name);
            goal.constraints[measure] = readLimit(measure, value);
            if (nameKey(name).ends_with(ifReachedSuffix))
                goal.limitedOverAllRuns.erase(measure);
            else
                goal.limitedOverAllRuns.insert(measure);
        });
    }
}

/// A warning for each thing that the command line sets and the model then ignores. Settings that come from a file
/// get none, since a file may keep them for later use.
Warnings idleFlags(const Arguments& arguments, const Model& before, const Scenario& scenario) {
    const bool sweeps = arguments.command == Command::Sweep || arguments.command == Command::Tune ||
                        scenario.view.page == Page::Tune;
    const auto ownAxes = sweeps ? scenario.sweep.axes : std::vector<SweepAxis>();
    const Model model = SweepPlan::of(scenario, arguments.over.empty() ? ownAxes : readAxes(arguments)).lastModel();
    Warnings warnings;

    for (const Setting setting : settingsWithFlags()) {
        const auto flag = arguments.settings.find(setting);
        const bool hasFlag = flag != arguments.settings.end() && flag->second;
        if (!hasFlag && (valueOf(setting, scenario.model) == valueOf(setting, before) ||
                         valueOf(setting, scenario.model) == defaultOf(setting)))
            continue;

        if (arguments.command == Command::Design && rowOf(setting).section() == Section::Controller)
            warnings.push_back(
                concat(settingNames[setting], " has no effect here, since design chooses the controller"));
        else
            warnings.push_back(whyIdle(setting, model));
    }

    if (arguments.phi && model.controller.isOff() && model.controller.phi != "constant")
        warnings.emplace_back("phi has no effect here: it needs a matrix other than none");
    warnings.push_back(whyShocksAreIdle(model));

    constexpr std::array nominalOnly{Command::Simulate, Command::Ensemble, Command::Bifurcate, Command::Export};
    if (!contains(nominalOnly, arguments.command))
        std::ranges::copy(caveatsOfRanges(scenario.ranges, scenario.model, scenario.starts),
                          std::back_inserter(warnings));
    else if (!arguments.ranges.empty())
        warnings.emplace_back("--range has no effect here: this command runs the nominal case");
    std::erase(warnings, "");
    return warnings;
}

/// What the flags apply to when there is neither a file nor a preset.
Scenario scenarioForFlags(const Arguments& arguments) {
    const bool isWhole =
        arguments.game && arguments.matrix && (arguments.phi || nameKey(*arguments.matrix) == "none");
    if (!isWhole && arguments.command == Command::Window)
        return loadPreset(openingPreset);
    if (!isWhole && !(arguments.command == Command::Design && arguments.game)) {
        const char* missing = "--phi";
        if (!arguments.matrix)
            missing = "--matrix";
        if (!arguments.game)
            missing = "--game";
        throw InputError(concat(missing, " is missing: give a scenario file, --preset NAME, or --game",
                                arguments.command == Command::Design ? " and --target" : ", --matrix and --phi"));
    }

    Scenario scenario{.model = {.controller = {.phi = "constant"}}};
    if (arguments.matrix)
        scenario.model.target = defaultTarget(readFlag("matrix", *arguments.matrix, readMatrix));
    return scenario;
}

/// A table would otherwise get a complaint about its syntax as JSON.
FileContent readScenarioArgument(const FilePath& path) {
    const std::string bytes = readBytes(path);
    try {
        return readDocument(bytes, displayName(path));
    } catch (const InputError&) {
        if (bytes.find('{') != npos || !readMeasurements(bytes, "", {}).suggestsMeasurements())
            throw;
        throw InputError(displayName(path) + " is a table, and no scenario. To fit a game to it, give it to "
                                             "gainplane fit, or drop it on the window");
    }
}

} // namespace

void applyRangeFlags(const Arguments& arguments, Scenario& scenario) {
    for (const std::string& flag : arguments.ranges) {
        readFlag("range", flag, [&scenario](const std::string& text) {
            const auto [name, ends] = splitAssignment(text, "NAME=LOW:HIGH");
            const Setting setting = settingNames.read(name);
            scenario.ranges.erase(setting);
            if (nameKey(ends) == "none")
                return;

            const auto range = readInterval(ends);
            if (!range)
                throw InputError(
                    concat(inQuotes(text), " must have a low and a high end, such as ", name, "=0.8:1.3"));
            scenario.ranges[setting] = checkedRange(setting, *range);
        });
    }

    if (const auto all = readChoice("starts", arguments.sweptStarts, sweptStartsNames))
        scenario.sweep.usesAllStarts = *all;
}

Request readRequest(const Arguments& arguments) {
    if (arguments.file && arguments.preset)
        throw InputError("give either a scenario file or --preset, not both");

    Request request{arguments.file ? readScenarioArgument(*arguments.file) : FileContent()};
    if (!arguments.file)
        request.scenario = arguments.preset ? loadPreset(*arguments.preset) : scenarioForFlags(arguments);
    else if (request.lesson && (arguments.command != Command::Window || arguments.changesScenario()))
        throw InputError(arguments.file->string() + " is a lesson, which only the window opens, and without flags");

    Scenario& scenario = request.scenario;
    if (request.isGameOnly && arguments.matrix) {
        if (!arguments.phi && nameKey(*arguments.matrix) != "none")
            throw InputError("--phi is missing: the file holds only a game, so give --matrix and --phi");
        scenario.model.target = defaultTarget(readFlag("matrix", *arguments.matrix, readMatrix));
    }

    const Model before = scenario.model;
    applyModelFlags(arguments, request);
    if (!arguments.file && scenario.model != before)
        scenario.title = scenario.note = ""; // a preset's words would be about another model
    if (arguments.with) {
        const Warnings warnings = readFlag("with", *arguments.with, [&scenario](const std::string& json) {
            return JsonNode::parse(json, [&scenario](const JsonNode& root) { amendScenario(scenario, root); });
        });
        request.warnings.insert(request.warnings.end(), warnings.begin(), warnings.end());
    }

    applyRangeFlags(arguments, scenario);
    applyViewFlags(arguments, scenario);
    applyGoalFlags(arguments, scenario.sweep.goal);

    requireNoConflict(scenario.model);
    requireDefinedRate(scenario.model);
    checkRanges(scenario.ranges, scenario.model);
    if (const std::string caveat = caveatOf(GainRate(scenario.model)); !caveat.empty())
        request.warnings.push_back(caveat);
    std::ranges::copy(idleFlags(arguments, before, scenario), std::back_inserter(request.warnings));
    return request;
}

std::optional<int> readCountFlag(std::string_view flag, const Arguments::Text& value, int least, int most) {
    return value ? std::optional(namingPlace(concat("--", flag), readCount, *value, least, most)) : std::nullopt;
}

void requireStart(const Scenario& scenario) {
    if (scenario.starts.empty())
        throw InputError("there is no start: give --start X,G");
}

SweepPlan readSweepPlan(const Arguments& arguments, const Scenario& scenario) {
    SweepPlan plan = SweepPlan::of(scenario, arguments.over.empty() ? scenario.sweep.axes : readAxes(arguments));
    if (plan.axes.empty())
        throw InputError("nothing to vary: give --over NAME=LOW:HIGH, such as --over p=0.5:10");

    const auto varies = [&plan](Setting setting) {
        return contains(plan.axes, setting, &SweepAxis::setting) || plan.ranges.contains(setting);
    };
    if (!varies(Setting::X0) || !varies(Setting::G0))
        requireStart(scenario);
    namingPlace("--over", &SweepPlan::requireNoConflict, plan);
    return plan;
}

} // namespace gainplane
