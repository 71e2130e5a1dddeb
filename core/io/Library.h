#pragma once

#include "core/io/Lesson.h"

#include <string>
#include <vector>

namespace gainplane {

/// What the window opens on when it is given nothing.
inline constexpr const char* openingPreset = "set-point";

struct Preset {
    std::string name;
    Scenario scenario;
};

/// The built-in examples, by name: the paper's figures last.
const std::vector<Preset>& presets();

/// Throws InputError, with the nearest name, if there is no such preset.
Scenario loadPreset(const std::string& name);

/// The lessons, in the order of their file names.
const std::vector<Lesson>& builtInLessons();

} // namespace gainplane
