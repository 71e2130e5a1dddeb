#include "core/io/Library.h"

#include "core/io/BuiltInFiles.h"
#include "core/io/Files.h"

#include <algorithm>

namespace gainplane {

namespace {

template <class Content>
Content contentOf(const BuiltInFile& file) {
    Warnings none;
    return std::get<Content>(readDocument(file.text, std::string(file.name), none));
}

} // namespace

const std::vector<Preset>& presets() {
    static const auto all = [] {
        std::vector<Preset> found;
        for (const BuiltInFile& file : presetFiles())
            found.push_back({std::string(file.name.substr(0, file.name.rfind('.'))), contentOf<Scenario>(file)});

        std::stable_partition(found.begin(), found.end(),
                              [](const Preset& preset) { return !preset.name.starts_with("fig"); });
        return found;
    }();
    return all;
}

Scenario loadPreset(const std::string& name) {
    std::vector<std::string> known;
    for (const Preset& preset : presets()) {
        if (nameKey(preset.name) == nameKey(name))
            return preset.scenario;
        known.push_back(preset.name);
    }

    throw InputError(concat("unknown preset ", inQuotes(name), "; the nearest is ",
                            inQuotes(nearestName(name, known)), ", and `gainplane presets` lists them all"));
}

const std::vector<BuiltInLesson>& builtInLessons() {
    static const auto all = [] {
        std::vector<BuiltInLesson> found;
        for (const BuiltInFile& file : lessonFiles())
            found.push_back({std::string(file.name), std::string(file.text), contentOf<Lesson>(file)});
        return found;
    }();
    return all;
}

} // namespace gainplane
