#include "core/io/Lesson.h"
#include "core/io/ScenarioReader.h"
#include "core/io/ScenarioWriter.h"
#include "tests/fuzz/Fuzzing.h"

void gainplane::exercise(std::string_view text) {
    Scenario scenario;
    std::optional<Lesson> lesson;
    JsonNode::parse(text, [&](const JsonNode& root) {
        if (isLesson(root))
            lesson = readLesson(root);
        else
            scenario = readScenario(root);
    });
    // Whatever opens must save, and open again the same.
    try {
        if (lesson)
            JsonNode::parse(writeLesson(*lesson),
                            [&](const JsonNode& root) { demand(readLesson(root) == lesson); });
        const auto compare = [&](const JsonNode& root) { demand(readScenario(root) == scenario); };
        demand(JsonNode::parse(writeScenario(scenario), compare).empty());
    } catch (const InputError&) {
        demand(false);
    }
}
