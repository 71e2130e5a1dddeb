#include "core/io/Lesson.h"

#include "core/equilibria/Equilibrium.h"
#include "core/equilibria/RateShape.h"
#include "core/io/ScenarioReader.h"

namespace gainplane {

namespace {

std::map<Measure, Range> readMeasureClaims(const JsonNode& node) {
    std::map<Measure, Range> claims;
    for (const Measure measure : measureNames.values())
        if (const auto range = node.find(measureNames[measure]))
            claims[measure] = range->range();
    return claims;
}

Claims readClaims(const JsonNode& node) {
    std::vector<std::string> keys{"class", "verdict", "outcomes", "equilibrium", "worst"};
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

    claims.measures = readMeasureClaims(node);
    if (const auto worst = node.find("worst")) {
        worst->expectKeys(measureNames.all());
        claims.worst = readMeasureClaims(*worst);
    }
    return claims;
}

StepParts readParts(const JsonNode& node) {
    StepParts shown;
    for (const JsonNode& name : node.items(0, partNames.names.size() + settingNames.names.size()))
        name.checking([&shown](const std::string& text) { shown.add(text); }, name.text());
    return shown;
}

LessonStep readStep(const JsonNode& node, const LessonStep* previous) {
    node.expectKeys({"text", "try", "predict", "show", "scenario", "change", "expect"});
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
    if (const auto show = node.find("show"))
        step.show = readParts(*show);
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

} // namespace gainplane
