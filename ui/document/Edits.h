#pragma once

#include "core/model/Scenario.h"

namespace gainplane {

/// Sets the controller. Starts on g = 0 are lifted when control is switched on, since there it could never act.
void setController(Scenario& scenario, const Controller& controller);

/// Freezes the present trajectories, labelled by what sets them apart.
void pinTrajectories(Scenario& scenario);

/// `run` counts the starts and then the pins' starts. A pin goes with its last start.
void removeRun(Scenario& scenario, std::size_t run);

/// The start that sweeps use: the first, or a stand-in while there is none.
Start sweptStart(const Scenario& scenario);

/// Takes over swept values, in the order of the axes in force.
void adoptSetting(Scenario& scenario, const std::vector<double>& values);

} // namespace gainplane
