#include "core/io/Library.h"

#include "core/io/BuiltInFiles.h"
#include "core/io/Files.h"
#include "core/support/Lists.h"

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
        std::vector<Preset> found = transformed(presetFiles(), [](const BuiltInFile& file) {
            return Preset{std::string(file.name.substr(0, file.name.rfind('.'))), contentOf<Scenario>(file)};
        });

        std::stable_partition(found.begin(), found.end(),
                              [](const Preset& preset) { return !preset.name.starts_with("fig"); });
        return found;
    }();
    return all;
}

Scenario loadPreset(const std::string& name) {
    for (const Preset& preset : presets())
        if (nameKey(preset.name) == nameKey(name))
            return preset.scenario;

    const std::string nearest = nearestName(name, transformed(presets(), &Preset::name));

    throw InputError(concat("unknown preset ", inQuotes(name), "; the nearest is ", inQuotes(nearest),
                            ", and `gainplane presets` lists them all"));
}

const std::vector<BuiltInLesson>& builtInLessons() {
    static const auto all = transformed(lessonFiles(), [](const BuiltInFile& file) {
        return BuiltInLesson{std::string(file.name), std::string(file.text), contentOf<Lesson>(file)};
    });
    return all;
}

} // namespace gainplane
