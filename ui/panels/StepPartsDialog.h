#pragma once

#include "ui/panels/Workspace.h"

namespace gainplane {

/// Asks which controls and readouts the present step of the lesson shows when it is presented.
void editStepParts(Workspace& workspace, QWidget* parent);

} // namespace gainplane
