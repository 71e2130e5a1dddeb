#include "core/script/Script.h"

#include "core/dynamics/GainRate.h"
#include "core/script/ScriptEquations.h"
#include "core/script/SolverNeeds.h"
#include "core/support/Lists.h"
#include "core/support/Numerics.h"
#include "core/support/Template.h"

namespace gainplane {
namespace {

using Rows = std::vector<std::vector<double>>;

std::string causeOf(const std::vector<std::string>& obstacles) {
    return obstacles.empty() ? "" : "a script cannot express " + joined(obstacles, ", or ");
}

void refuse(const std::string& cause) {
    if (!cause.empty())
        throw InputError(cause);
}

bool isWordCharacter(char sign) {
    return isDigit(sign) || sign == '_' || (sign >= 'a' && sign <= 'z') || (sign >= 'A' && sign <= 'Z');
}

/// Whether a script calls or assigns this name.
bool isUsedIn(std::string_view script, const std::string& name) {
    for (const std::string& use : {name + "(", name + " = "})
        for (std::size_t at = script.find(use); at != std::string_view::npos; at = script.find(use, at + 1))
            if (at == 0 || !isWordCharacter(script[at - 1]))
                return true;
    return false;
}

std::vector<std::string> obstaclesIn(const Model& model) {
    std::vector<std::string> found;
    if (!scriptCoverage.takesProtocol(*model.population.protocol))
        found.push_back(concat("the protocol ", model.population.protocol->name));
    if (model.population.agents() > 0)
        found.emplace_back(model.population.network.kind == NetworkKind::None ? "agents (size)"
                                                                              : "agents on a network");

    for (const Setting setting : settingsIn(Section::Limits))
        if (isInEffect(setting, model) && !scriptCoverage.settings.contains(setting))
            found.push_back(concat("the ", rowOf(setting).key));

    if (found.empty() && !scriptCoverage.covers(model))
        found.emplace_back("this model");

    const GainRate rate(model);
    const Features& features = rate.features();
    if (model.controller.limitsInForce().period == 0 &&
        (!features.isComplete || std::ranges::any_of(features.breaks, &Features::Break::jumps)))
        found.emplace_back("a φ that jumps, unless it is read with a period");
    if (rate.formula() != nullptr && nameKey(model.controller.phi).find("lenient") != std::string::npos)
        found.emplace_back("lenient(…) in φ");
    return found;
}

std::vector<std::string> obstaclesIn(const SolverNeeds& needs, const Model& model) {
    constexpr double mostSteps = 2e5;
    std::vector<std::string> found;
    if (needs.slides)
        found.push_back(concat("a run that slides along the switch of ", model.controller.matrix.text()));
    if (needs.longestStep * mostSteps < model.horizon)
        found.emplace_back("a φ with a feature so narrow that its solver would leap over it");
    if (needs.fails)
        found.emplace_back("a run that fails here too");
    return found;
}

/// As assignments, which read the same in every language.
std::vector<std::string> parametersOf(const Model& model, const SolverNeeds& needs, const Dialect& dialect) {
    std::vector<std::string> lines;
    const auto assign = [&](std::string_view name, double value) {
        lines.push_back(concat(name, " = ", dialect.number(value)));
    };

    for (const SettingRow& row : settingTable) {
        const bool isGivenApart =
            row.section() == Section::Game ||
            contains(std::array{Setting::Floor, Setting::Cap, Setting::Committed1, Setting::Committed2}, row.id);
        // `switch` is a keyword in MATLAB.
        if (scriptCoverage.settings.contains(row.id) && !isGivenApart && isInEffect(row.id, model))
            assign(row.id == Setting::Switch ? "switch_level" : row.key, valueOf(row.id, model));
    }

    if (model.population.isDiverse()) {
        assign("committed1", model.population.committed1);
        assign("committed2", model.population.committed2);
    }
    assign("gain_floor", model.controller.limitsInForce().floor);
    assign("gain_cap", model.controller.limitsInForce().cap);
    assign("longest_step", roundToDigits(needs.longestStep, 2));
    return lines;
}

Rows gamesOf(const Model& model) {
    std::vector<Shock> games = model.shocks;
    games.insert(games.begin(), {0, model.game});
    std::ranges::stable_sort(games, {}, &Shock::time);
    return transformed(games, [](const Shock& shock) {
        return std::vector{shock.time, shock.game.a, shock.game.b, shock.game.c, shock.game.d};
    });
}

/// Without groups, all who are free to switch are one.
Rows groupsOf(const Population& population) {
    const std::vector<Group> groups = population.groups.empty() ? std::vector<Group>(1) : population.groups;
    Rows rows;
    for (const double share : scaledShares(groups)) {
        const Group& group = groups[rows.size()];
        const auto [a, b, c, d] = group.game.value_or(Game{0, 0, 0, 0});
        rows.push_back({share, group.reach, group.game ? 1.0 : 0.0, a, b, c, d});
    }
    return rows;
}

Rows startsOf(const Scenario& scenario) {
    return transformed(scenario.starts, [&scenario](const Start& start) {
        const Start effective = effectiveStart(scenario.model, start);
        return std::vector{effective.x, effective.g};
    });
}

std::string tableOf(const Rows& rows, const Dialect& dialect) {
    const auto lineOf = [&dialect](const std::vector<double>& row) {
        return concat("    [", joined(transformed(row, exactNumber), ", "), "]", dialect.rowEnd);
    };
    return joined(transformed(rows, lineOf), "\n");
}

/// Without anything that could end a line, and with it the string that holds the text.
std::string oneLine(std::string_view text) {
    std::u32string characters = decodeUtf8(text);
    std::ranges::replace_if(
        characters,
        [](char32_t sign) {
            return sign < U' ' || (sign >= 0x7f && sign < 0xa0) || sign == 0x2028 || sign == 0x2029;
        },
        U' ');
    return encodeUtf8(characters);
}

} // namespace

std::optional<Language> languageOfFile(const std::filesystem::path& path) {
    const std::string ending = nameKey(path.extension().string());
    if (ending == ".py")
        return Language::Python;
    return ending == ".m" ? std::optional(Language::Matlab) : std::nullopt;
}

std::string caveatOfScriptName(const std::filesystem::path& path, Language language) {
    const std::string name = path.stem().string();
    if (language == Language::Python && languageOfFile(path) == language) {
        constexpr std::array imported{"numpy",   "scipy", "matplotlib", "random", "signal",
                                      "numbers", "copy",  "types",      "math",   "select"};
        return contains(imported, name)
                   ? concat("a script named ", name, ".py hides the module that it needs; give it another name")
                   : "";
    }
    if (languageOfFile(path) != language)
        return {};

    // MATLAB runs a script by its name, which must be one that a variable could have, and hides any function of it.
    constexpr std::size_t longestName = 63;
    std::string valid = name.substr(0, longestName - 5);
    std::ranges::replace_if(
        valid, [](char sign) { return !isWordCharacter(sign); }, '_');
    if (name.empty() || name.size() > longestName || !std::ranges::all_of(name, isWordCharacter) ||
        isDigit(name.front()) || name.front() == '_' || isUsedIn(matlabDialect.text, name))
        return concat("MATLAB cannot run a file named ", path.filename().string(), "; name it ",
                      valid == name || valid.find_first_of("0123456789_") == 0 ? "runs_" : "", valid, ".m");
    return {};
}

std::string whyNoScript(const Scenario& scenario) {
    return scenario.starts.empty() ? "there is no start" : causeOf(obstaclesIn(scenario.model));
}

std::string writeScript(const Scenario& scenario, Language language, const Work& work) {
    refuse(whyNoScript(scenario));
    const Model& model = scenario.model;

    const SolverNeeds needs = SolverNeeds::of(model, scenario.starts, work);
    refuse(causeOf(obstaclesIn(needs, model)));

    const Dialect& dialect = language == Language::Python ? pythonDialect : matlabDialect;
    const Revision revision = model.population.revision();
    const std::vector<std::string> parameters = parametersOf(model, needs, dialect);
    const ControlLimits limits = model.controller.limitsInForce();

    Filling filling{{{"name", dialect.quote(oneLine(scenario.title))},
                     {"action", dialect.quote(oneLine(scenario.actionName(0)))},
                     {"games", tableOf(gamesOf(model), dialect)},
                     {"groups", tableOf(groupsOf(model.population), dialect)},
                     {"starts", tableOf(startsOf(scenario), dialect)},
                     {"parameters", joined(parameters, "\n")},
                     {"statements", joined(parameters, ";\n") + ";"},
                     {"growth", symbolic::growth(model, dialect).text},
                     {"advantage", symbolic::advantage(model.controller, dialect).text},
                     {"switching", symbolic::switching(model, dialect).text},
                     // Where people can leave an edge, it must be near enough to come back from.
                     {"lowEdge", revision.keepsEdge(false) ? "1e30" : "700"},
                     {"highEdge", revision.keepsEdge(true) ? "1e30" : "700"},
                     // At a kink, 1/x would make u′ jump by more than a step can resolve.
                     {"tiny", revision.hasKink() ? "1e-11" : "1e-290"}}};
    filling.holdIf("linear", revision.isLinear() && !model.population.isDiverse());
    filling.holdIf("diverse", model.population.isDiverse());
    filling.holdIf("copies", revision.onlyCopies());
    filling.holdIf("period", limits.period > 0);
    filling.holdIf("bounds", limits.hasBounds() && limits.period == 0);
    filling.holdIf("typed", model.controller.family() == nullptr);
    filling.holdIf("stiff", needs.isStiff);
    filling.holdIf("where",
                   (filling.values["growth"] + filling.values["advantage"]).find("where") != std::string::npos);
    return filledIn(dialect.text, filling);
}

} // namespace gainplane
