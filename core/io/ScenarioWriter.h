#pragma once

#include "core/io/Lesson.h"
#include "core/model/Scenario.h"

namespace gainplane {

/// The text of a scenario file. Reading it gives back the same scenario, to the last bit.
std::string writeScenario(const Scenario& scenario);

/// Every step is written as a whole scenario, so that none depends on a change to the one before.
std::string writeLesson(const Lesson& lesson);

/// A shell command that opens the window on this scenario. Only the note is left out.
std::string commandFor(const Scenario& scenario);

} // namespace gainplane
