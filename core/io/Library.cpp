#include "core/io/Library.h"

#include "core/io/BuiltInFiles.h"
#include "core/io/Files.h"
#include "core/support/Lists.h"

#include <algorithm>

namespace gainplane {

const std::vector<Preset>& presets() {
    static const auto all = [] {
        std::vector<Preset> found = transformed(presetFiles(), [](const BuiltInFile& file) {
            const std::string name(file.name);
            return Preset{name.substr(0, name.rfind('.')), readDocument(file.text, name).scenario};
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

const std::vector<Lesson>& builtInLessons() {
    static const auto all = transformed(lessonFiles(), [](const BuiltInFile& file) {
        return readDocument(file.text, std::string(file.name)).lesson.value();
    });
    return all;
}

} // namespace gainplane
