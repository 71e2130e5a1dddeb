#pragma once

#include "core/model/Scenario.h"

#include <QStringList>

namespace gainplane {

/// What the window opens on when it is given nothing.
inline constexpr const char* openingPreset = "set-point";

/// The built-in examples, by name: the paper's figures last.
QStringList presetNames();

/// Throws InputError, with the nearest name, if there is no such preset.
Scenario loadPreset(const std::string& name);

/// The built-in lessons, in order, as paths that `readDocument` opens.
QStringList lessonPaths();

} // namespace gainplane
