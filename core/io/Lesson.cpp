#include "core/io/Lesson.h"

#include "core/analysis/Analysis.h"
#include "core/engines/Simulation.h"
#include "core/io/ScenarioReader.h"
#include "core/stochastic/Ensemble.h"

namespace gainplane {

namespace {

Claims readClaims(const JsonNode& node) {
    std::vector<std::string> keys{"class", "verdict", "outcomes", "equilibrium"};
    keys.insert(keys.end(), measureNames.names.begin(), measureNames.names.end());
    node.expectKeys(keys);
    Claims claims;
    if (const auto gameClass = node.find("class"))
        claims.gameClass = gameClass->named(gameClassNames);
    if (const auto verdict = node.find("verdict"))
        claims.verdict = verdict->named(guaranteeNames);
    if (const auto type = node.find("equilibrium"))
        claims.equilibrium = equilibriumTypeNames[type->named(equilibriumTypeNames)];
    if (const auto outcomes = node.find("outcomes"))
        for (const JsonNode& outcome : outcomes->items(0, mostStarts))
            claims.outcomes.push_back(outcome.named(outcomeNames));

    for (const Measure measure : measureNames.values())
        if (const auto range = node.find(measureNames[measure]))
            claims.measures[measure] = range->range();
    return claims;
}

LessonStep readStep(const JsonNode& node, const LessonStep* previous) {
    node.expectKeys({"text", "try", "predict", "scenario", "change", "expect"});
    LessonStep step{.text = node.require("text").text()};
    if (const auto change = node.find("change"); change && previous != nullptr) {
        step.scenario = previous->scenario;
        amendScenario(step.scenario, *change);
        change->checking(requireDefinedRate, step.scenario.model);
    } else {
        step.scenario = readScenario(node.require("scenario"));
    }

    if (const auto task = node.find("try"))
        step.task = task->text();
    step.predict = node.isSet("predict");
    if (const auto claims = node.find("expect"))
        step.claims = readClaims(*claims);
    return step;
}

} // namespace

bool isLesson(const JsonNode& root) {
    return root.find("steps").has_value() && !root.find("game");
}

Lesson readLesson(const JsonNode& root) {
    checkFormat(root);
    root.expectKeys({"format", "title", "steps"});
    Lesson lesson{root.require("title").text(), {}};
    for (const JsonNode& step : root.require("steps").items(1, mostSteps))
        lesson.steps.push_back(readStep(step, lesson.steps.empty() ? nullptr : &lesson.steps.back()));
    return lesson;
}

std::vector<std::string> falseClaims(const LessonStep& step) {
    const Model& model = step.scenario.model;
    const Claims& claims = step.claims;
    const Analysis analysis = analyze(model);
    std::vector<Measures> runs;
    const Budget budget = Budget::sharedBy(step.scenario.starts.size()).withoutPath();
    for (const Start& start : step.scenario.starts)
        runs.push_back(model.isRandom()
                           ? meanOf(runEnsemble(RandomRuns(model), start, static_cast<std::size_t>(model.runs)))
                           : simulate(model, start, budget).measures);

    std::vector<std::string> found;
    if (claims.gameClass && *claims.gameClass != model.game.gameClass())
        found.push_back(concat("the game is ", gameClassNames[model.game.gameClass()]));
    if (claims.verdict && *claims.verdict != analysis.verdict.guarantee)
        found.push_back(concat("the verdict is ", guaranteeNames[analysis.verdict.guarantee]));

    const auto isClaimed = [&claims](const Equilibrium& point) {
        return equilibriumTypeNames[point.type] == claims.equilibrium;
    };

    if (claims.equilibrium && std::ranges::none_of(analysis.equilibria, isClaimed))
        found.push_back("there is no " + *claims.equilibrium);
    if (!claims.outcomes.empty() && claims.outcomes.size() != runs.size())
        found.push_back(concat("there are ", runs.size(), " starts"));

    for (std::size_t i = 0; i < std::min(runs.size(), claims.outcomes.size()); ++i)
        if (runs[i].outcome != claims.outcomes[i])
            found.push_back(concat("start ", i + 1, " is ", outcomeNames[runs[i].outcome]));
    for (const auto& [measure, range] : claims.measures)
        if (const auto value = runs.empty() ? std::nullopt : runs.front()[measure];
            !value || !range.contains(*value))
            found.push_back(
                concat("the ", measureTitles[measure], " is ", value ? prettyNumber(*value) : "absent"));
    return found;
}

} // namespace gainplane
