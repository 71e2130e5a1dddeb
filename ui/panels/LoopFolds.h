#pragma once

#include "ui/panels/Workspace.h"

namespace gainplane {

/// The folded sections that lead beyond the ideal loop.
/// `onRoomNeeded` is told whether one of them is unfolded, which takes much of the column.
QWidget* makeLoopFolds(Workspace& workspace, const std::function<void(bool)>& onRoomNeeded);

} // namespace gainplane
