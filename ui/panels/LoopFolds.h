#pragma once

#include "ui/panels/Workspace.h"

namespace gainplane {

/// The collapsible sections for the population and the controller's limits, which the ideal loop lacks.
/// `onRoomNeeded` is told whether one of them is unfolded, which takes much of the column.
QWidget* makeLoopFolds(Workspace& workspace, const std::function<void(bool)>& onRoomNeeded);

} // namespace gainplane
