#pragma once

#include "core/model/Scenario.h"

namespace gainplane {

/// The text of a scenario file. Reading it gives back the same scenario, to the last bit.
std::string writeScenario(const Scenario& scenario);

/// A shell command that opens the window on this scenario. Only the note is left out.
std::string commandFor(const Scenario& scenario);

} // namespace gainplane
