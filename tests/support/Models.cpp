#include "tests/support/Models.h"

#include "core/analysis/Analysis.h"
#include "core/engines/LaneEngine.h"
#include "core/io/ScenarioReader.h"
#include "core/io/ScenarioWriter.h"
#include "core/theorems/Theorems.h"
#include "core/tuning/Sweep.h"

#include <nlohmann/json.hpp>

#include <fstream>
#include <numeric>

namespace gainplane::testing {

Model modelOf(const Game& game, const char* matrix, const char* phi, double p, double target, double horizon) {
    return {game, {.matrix = readMatrix(matrix), .phi = phi, .p = p}, target, horizon};
}

Model under(Model model, const char* protocol, double eta, double mutation) {
    model.population.protocol = &readProtocol(protocol);
    model.population.eta = eta;
    model.population.mutation = mutation;
    return model;
}

Model limited(Model model, const ControlLimits& limits) {
    model.controller.limits = limits;
    return model;
}

Measures swept(const Model& model, const Start& start) {
    return runSweep({model, start, {{Setting::Horizon, {model.horizon, model.horizon}, 1}}}).cells[0];
}

std::vector<std::optional<Measures>> inLanes(const std::vector<Model>& cells, const Start& start) {
    const CellSetup setUp = [&cells](std::size_t cell, Model& model, Start&) { model = cells[cell]; };
    const Work work;
    std::vector<Measures> results(cells.size());
    std::vector<std::size_t> wanted(cells.size());
    std::iota(wanted.begin(), wanted.end(), 0);

    Cells batch{cells.front(), start, setUp, work, results};
    const std::vector<std::size_t> left = runInLanes(batch, wanted);
    std::vector<std::optional<Measures>> found(results.begin(), results.end());
    for (const std::size_t cell : left)
        found[cell].reset();
    return found;
}

QString headlineOf(const Model& model) {
    return QString::fromStdString(analyze(model).verdict.headline());
}

std::string caseOf(const Model& model, const Start& start) {
    return commandFor({.model = model, .starts = {start}}) + " ";
}

Model mirrorOf(Model model) {
    using Kind = MatrixKind;
    constexpr std::array swapped{Kind::None, Kind::G4,   Kind::G3,   Kind::G2,
                                 Kind::G1,   Kind::G2G1, Kind::G3G4, Kind::Pivoting};
    model.game = {model.game.d, model.game.c, model.game.b, model.game.a};
    for (Shock& shock : model.shocks)
        shock.game = {shock.game.d, shock.game.c, shock.game.b, shock.game.a};
    for (Group& group : model.population.groups)
        if (const std::optional<Game> own = group.game)
            group.game = {own->d, own->c, own->b, own->a};
    std::swap(model.population.committed1, model.population.committed2);
    model.target = 1 - model.target;
    model.controller.pivot = 1 - model.controller.pivot;
    model.controller.matrix.kind = swapped.at(static_cast<std::size_t>(model.controller.matrix.kind));
    return model;
}

std::string sourceFile(const std::string& path) {
    std::ifstream file(SOURCE_DIR "/" + path, std::ios::binary);
    if (!file)
        throw std::runtime_error("cannot read " + path);
    return {std::istreambuf_iterator<char>(file), {}};
}

nlohmann::json referenceData(const std::string& name) {
    return nlohmann::json::parse(sourceFile("tests/data/" + name + ".json"));
}

Scenario readScenario(std::string_view bytes, Warnings& warnings) {
    Scenario scenario;
    const auto read = [&scenario](const JsonNode& root) { scenario = gainplane::readScenario(root); };
    std::ranges::copy(JsonNode::parse(bytes, read), std::back_inserter(warnings));
    return scenario;
}

Scenario scenarioFrom(const std::string& text) {
    Warnings warnings;
    return readScenario(text, warnings);
}

Scenario preset(const std::string& name) {
    return scenarioFrom(sourceFile("resources/presets/" + name + ".json"));
}

QString errorOf(const std::function<void()>& action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return {};
}

QString disagreement(const Measures& actual, const Measures& expected, double slack) {
    QString found;
    const auto compare = [&](const char* name, double value, double right, double tolerance) {
        if (value != right && !(std::abs(value - right) <= tolerance * slack))
            found += QString("%1 is %2, expected %3; ").arg(name).arg(value, 0, 'g', 12).arg(right, 0, 'g', 12);
    };
    const double logGain = std::log(expected.gEnd);
    compare("x_end", actual.xEnd, expected.xEnd, 1e-6);
    compare("effort", actual.effort, expected.effort, 1e-6 * expected.effort);
    compare("peak_gain", actual.peakGain, expected.peakGain, 1e-6 * expected.peakGain);
    compare("ln g_end", std::log(actual.gEnd), logGain,
            expected.gEnd == 0 ? 0 : 1e-6 * std::max(1.0, std::abs(logGain)));
    compare("settling_time", actual[Measure::SettlingTime].value_or(-1),
            expected[Measure::SettlingTime].value_or(-1), 1e-4 * expected.settlingTime);
    return found;
}

Measures measuresFrom(const nlohmann::json& json) {
    const bool settles = !json["settling_time"].is_null();
    return {json["x_end"],
            json["g_end"],
            json["effort"],
            json["peak_gain"],
            settles ? json["settling_time"].get<double>() : 0,
            settles};
}

Game Dice::game() {
    const double c = uniform(-3, 3);
    const double d = uniform(-3, 3);
    return {c + pick({-1, 1}) * uniform(0.2, 3), d + pick({-1, 1}) * uniform(0.2, 3), c, d};
}

Model Dice::pivotingModel() {
    // Compilers evaluate the arguments of a call in different orders, so each draw is a statement.
    const double horizon = uniform(5, 60);
    const double target = uniform(0.05, 0.95);
    const double p = logUniform(1, 30);
    Model model = modelOf(game(), "G2+G3", "pivoted", p, target, horizon);
    model.controller.pivot = uniform(0.02, 0.98);
    return model;
}

Model Dice::revisingModel() {
    Model drawn = below(6) == 0 ? pivotingModel() : model();
    drawn.population = {&protocols[below(protocols.size())], logUniform(0.02, 1),
                        pick({0.0, 0.0, logUniform(1e-4, 0.1)})};
    return drawn;
}

Model Dice::limitedModel() {
    Model drawn = below(2) == 0 ? model() : revisingModel();
    drawn.horizon = uniform(3, 25);
    drawn.controller.p = std::min(drawn.controller.p, 3.0);
    drawn.controller.limits = {.delay = pick({0.0, logUniform(0.01, 2)}),
                               .period = pick({0.0, 0.0, logUniform(0.05, 2)}),
                               .trigger = pick({0.0, 0.0, logUniform(0.02, 0.5)}),
                               .floor = pick({0.0, 0.0, logUniform(0.01, 0.5)}),
                               .cap = pick({gainCeiling, gainCeiling, logUniform(1, 20)})};
    if (below(4) == 0)
        drawn.shocks = {{uniform(0, drawn.horizon), game()}};
    return drawn;
}

void Dice::diversify(Model& model, std::size_t groups) {
    Population& population = model.population;
    population.committed1 = pick({0.0, 1e-9, uniform(0, 0.45), uniform(0, 0.45)});
    population.committed2 = pick({0.0, uniform(0, 0.45)});
    if (groups > 0 && population.protocol->response == Response::Step && population.agents() == 0)
        population.protocol = Population().protocol;

    population.groups.resize(groups);
    for (Group& group : population.groups)
        group = {"", uniform(0.1, 1), below(2) == 0 ? std::optional(game()) : std::nullopt,
                 pick({1.0, 1.0, 0.0, uniform(0, 1)})};
}

Model Dice::model() {
    return {game(),
            {.matrix = readMatrix(pick({"G1", "G2", "G3", "G4", "G3G4", "G2G1"})),
             .phi = pick({"threshold", "threshold", "power", "proportional", "saturated", "cubic", "constant"}),
             .p = logUniform(0.1, 10),
             .q = logUniform(0.3, 3),
             .delta = uniform(0.05, 0.7),
             .decay = pick({0.0, 0.0, 0.0, 0.1}),
             .switchLevel = uniform(0.1, 0.5)},
            pick({0.0, 1.0, uniform(0.1, 0.9)}),
            uniform(5, 60)};
}

Model guaranteedModel(Dice& dice) {
    Model model = dice.model();
    while (!isGuaranteed(model))
        model = dice.model();
    return model;
}

Scenario figure4WithRanges() {
    Scenario scenario = preset("fig4");
    scenario.ranges = {{Setting::A, {0.8, 1.3}}, {Setting::D, {0.9, 1.2}}, {Setting::X0, {0.6, 0.8}}};
    return scenario;
}

} // namespace gainplane::testing
