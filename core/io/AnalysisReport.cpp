#include "core/io/AnalysisReport.h"

#include "core/analysis/Analysis.h"
#include "core/analysis/PlainVerdict.h"
#include "core/engines/Failures.h"
#include "core/io/JsonOutput.h"
#include "core/io/RangeReport.h"
#include "core/io/TrajectoryReport.h"
#include "core/model/Coverage.h"
#include "core/model/Setting.h"
#include "core/network/Graph.h"
#include "core/support/Lists.h"
#include "core/theorems/Pivot.h"

namespace gainplane {

namespace {

Json toJson(const Equilibrium& point) {
    Json json{{"x", point.x},
              {"g", point.g},
              {"type", equilibriumTypeNames[point.type]},
              {"eigenvalues", nullptr},
              {"jacobian", nullptr}};
    if (!point.linear)
        return json;

    const auto& [jacobian, eigenvalues] = *point.linear;
    for (const auto& value : eigenvalues)
        json["eigenvalues"].push_back({value.real(), value.imag()});
    json["jacobian"] = {{jacobian.xx, jacobian.xg}, {jacobian.gx, jacobian.gg}};
    return json;
}

Json toJson(const EquilibriumLine& line) {
    Json parts = Json::array();
    for (const EquilibriumLine::Part& part : line.parts)
        parts.push_back({{"from", part.span.low},
                         {"to", part.span.high < gainCeiling ? Json(part.span.high) : Json()},
                         {"stability", attractionNames[part.attraction]}});
    return {{"kind", lineKindNames[line.kind]},
            {"x", line.kind == EquilibriumLine::Kind::Vertical ? Json(line.x) : Json()},
            {"text", line.name() + ", " + line.stability()},
            {"parts", parts}};
}

Json theoremOf(const Verdict& verdict) {
    return verdict.guarantee == Guarantee::NotGuaranteed ? Json() : Json(verdict.result);
}

std::string asJson(const Model& model, const Analysis& analysis, const std::string& summary) {
    const Verdict& verdict = analysis.verdict;
    const auto condition = [](const Condition& item) {
        return Json{
            {"text", item.text}, {"holds", item.holds}, {"mend", item.mend ? Json(item.mend->text) : Json()}};
    };

    const auto ofBothPlayers = [](const auto& item) { return Json::array({item.first, item.second}); };
    const auto converted = [](const auto& item) { return toJson(item); };
    Json json(
        {{"class", gameClassNames[model.game.gameClass()]},
         {"mixed_equilibrium", orNull(model.game.mixedEquilibrium())},
         {"nash_equilibria", transformed(model.game.nashEquilibria(), ofBothPlayers)},
         {"nash_sets", transformed(model.game.nashSets(), ofBothPlayers)},
         {"problem", problemNames[verdict.problem]},
         {"verdict", guaranteeNames[verdict.guarantee]},
         {"theorem", theoremOf(verdict)},
         {"checked_numerically", verdict.checkedNumerically},
         {"conditions", transformed(verdict.conditions, condition)},
         {"limit_gain", orNull(verdict.limitGain)},
         {"remark", verdict.remark},
         {"summary", summary},
         {"critical_p", orNull(analysis.criticalP)},
         {"equilibria", analysis.knowsEquilibria ? Json(transformed(analysis.equilibria, converted)) : Json()},
         {"equilibrium_lines", analysis.knowsEquilibria ? Json(transformed(analysis.lines, converted)) : Json()}});

    if (const auto& ideal = analysis.idealVerdict)
        json["ideal_loop"] = {{"verdict", guaranteeNames[ideal->guarantee]}, {"theorem", theoremOf(*ideal)}};
    if (const auto& margins = analysis.margins) {
        json["delay_margin"] = orNull(margins->delay);
        json["period_margin"] = orNull(margins->period);
    }
    if (model.isRandom())
        json["equilibria_of"] = "the infinite population with exact readings";
    if (const auto graph = Graph::of(model))
        json["network"] = {{"agents", graph->agents()}, {"links", graph->links()}};
    if (analysis.workingPivots)
        json["working_pivots"] = *analysis.workingPivots;

    if (const auto& over = analysis.overRanges)
        json["over_ranges"] = {{"verdict", guaranteeNames[over->verdict.guarantee]},
                               {"fails_at", caseJson(over->failsAt)},
                               {"conditions", transformed(over->verdict.conditions, condition)}};
    return prettyJson(json);
}

std::string asCsv(const Analysis& analysis) {
    std::string text = "x,g,type,re1,im1,re2,im2\n";
    for (const Equilibrium& point : analysis.equilibria) {
        text += concat(exactNumber(point.x), ",", exactNumber(point.g), ",", equilibriumTypeNames[point.type]);
        if (point.linear)
            for (const auto& value : point.linear->eigenvalues)
                text += concat(",", exactNumber(value.real()), ",", exactNumber(value.imag()));
        text += point.linear ? "\n" : ",,,,\n";
    }
    return text;
}

std::string asTable(const Model& model, const Analysis& analysis, const std::string& summary) {
    const Verdict& verdict = analysis.verdict;
    std::vector<std::vector<std::string>> facts{
        {"Game", std::string(gameClassNames[model.game.gameClass()])},
        {"Nash equilibria", describeNashEquilibria(model.game)},
        {"Controller", describeLoop(model)},
        {"Problem", explainProblem(model)},
        {"In short", summary},
        {"Verdict", verdict.headline() + (verdict.checkedNumerically ? " (checked numerically)" : "")}};

    const auto addReasons = [&facts](const Verdict& judged) {
        for (const Condition& condition : judged.conditions)
            facts.push_back({"", concat(condition.holds ? "holds: " : "fails: ", condition.text,
                                        condition.mend ? "; " + condition.mend->text : "")});
        facts.push_back({"", judged.remark});
    };
    addReasons(verdict);

    if (const auto& over = analysis.overRanges; over && over->failsAt) {
        facts.push_back(
            {"Over the ranges", over->verdict.headline() +
                                    (over->failingCase.empty() ? "" : ", for example at " + over->failingCase)});
        addReasons(over->verdict);
    } else if (over) {
        facts.push_back({"Over the ranges", "Guaranteed in every case" + over->exception()});
    }

    if (analysis.criticalP)
        facts.push_back({"Critical p", concat(*analysis.criticalP, ", above which the approach oscillates")});

    if (const auto graph = Graph::of(model))
        facts.push_back({"Network", concat(graph->agents(), " agents, ", graph->links(), " links")});
    if (model.isRandom())
        facts.push_back(
            {"Chance",
             "What follows is for an infinite population with exact readings; `ensemble` runs this one."});
    if (analysis.margins)
        facts.push_back({"Margins", analysis.margins->describe(model.controller.limits)});
    if (analysis.workingPivots)
        facts.push_back({"Pivot", describeWorkingPivots(*analysis.workingPivots)});

    if (!analysis.knowsEquilibria)
        return alignedTable(facts) + "\nThe equilibria of this model are not known.\n";

    std::vector<std::vector<std::string>> points{{"x", "g", "type", "eigenvalues"}};
    for (const Equilibrium& point : analysis.equilibria)
        points.push_back({tableNumber(point.x), tableNumber(point.g), std::string(equilibriumTypeNames[point.type]),
                          describeEigenvalues(point)});
    std::string text =
        alignedTable(facts) + "\n" + (points.size() > 1 ? alignedTable(points) : "No isolated equilibria.\n");
    for (const EquilibriumLine& line : analysis.lines)
        text += concat("Line of equilibria: ", line.name(), ", ", line.stability(), "\n");
    return text;
}

} // namespace

std::string reportAnalysis(const Scenario& scenario, Format format) {
    const Model& model = scenario.model;
    const Analysis analysis = analyze(model, scenario.ranges);
    if (format == Format::Csv)
        return asCsv(analysis);

    // An ensemble can take hours, so for a stochastic model only its deterministic counterpart is run.
    Evidence evidence;
    if (model.isRandom() && !scenario.starts.empty())
        evidence.succeedsIfDeterministic = succeedsIfDeterministic(model, scenario.starts.front());
    else if (!idealCoverage.covers(model) && !scenario.starts.empty())
        evidence.succeedsIfDeterministic = std::ranges::all_of(measureStarts(model, scenario.starts, {}),
                                                               &Measures::reached, &Trajectory::measures);

    const std::string summary = plainVerdict(model, analysis, scenario.actions, evidence);
    return format == Format::Json ? asJson(model, analysis, summary) : asTable(model, analysis, summary);
}

} // namespace gainplane
