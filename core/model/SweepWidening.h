#pragma once

#include "core/model/Scenario.h"

namespace gainplane {

/// If a setting is swept, widens its axis to take in its present value. That of p gets room beyond the value too,
/// since payoffs in other units put the best p far from the usual range. The scenario must have a start.
void widenSweepTo(Setting setting, Scenario& scenario);

} // namespace gainplane
