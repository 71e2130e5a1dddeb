#include "core/io/Lesson.h"
#include "core/io/ScenarioReader.h"
#include "core/io/ScenarioWriter.h"
#include "tests/fuzz/Fuzzing.h"

void gainplane::exercise(std::string_view text) {
    Scenario scenario;
    JsonNode::parse(text, [&scenario](const JsonNode& root) {
        scenario = isLesson(root) ? readLesson(root).steps.back().scenario : readScenario(root);
    });
    // Whatever opens must save, and open again the same.
    try {
        Warnings warnings;
        demand(readScenario(writeScenario(scenario), warnings) == scenario && warnings.empty());
    } catch (const InputError&) {
        demand(false);
    }
}
