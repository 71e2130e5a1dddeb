#pragma once

#include "ui/panels/Workspace.h"

namespace gainplane {

/// The folded sections that lead beyond the ideal loop, and the button that leads back.
QWidget* makeLoopFolds(Workspace& workspace);

} // namespace gainplane
