#pragma once

#include "core/io/JsonNode.h"
#include "core/io/StepParts.h"
#include "core/model/Measure.h"
#include "core/model/Scenario.h"
#include "core/theorems/Verdict.h"

namespace gainplane {

/// What a step's text claims, in a form that can be checked.
struct Claims {
    std::optional<GameClass> gameClass;
    std::optional<Guarantee> verdict;       ///< Over the ranges, if there are any.
    std::vector<Outcome> outcomes;          ///< One for each start.
    std::map<Measure, Range> measures;      ///< Of the first start.
    std::map<Measure, Range> worst;         ///< Over the ranges and the starts.
    std::optional<std::string> equilibrium; ///< A type that occurs.

    bool operator==(const Claims&) const = default;
};

struct LessonStep {
    std::string text;
    std::string task;     ///< A thing to try.
    bool predict = false; ///< Whether the step opens with its trajectories hidden.
    Scenario scenario;
    Claims claims;
    std::optional<StepParts> show; ///< Absent for the usual ones.

    bool operator==(const LessonStep&) const = default;
};

inline constexpr std::size_t mostSteps = 200;

struct Lesson {
    std::string title;
    std::vector<LessonStep> steps;

    bool operator==(const Lesson&) const = default;
};

bool isLesson(const JsonNode& root);

/// Throws InputError with line, column and cause.
Lesson readLesson(const JsonNode& root);

} // namespace gainplane
