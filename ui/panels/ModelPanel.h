#pragma once

#include "ui/panels/Workspace.h"

namespace gainplane {

/// The left column: game, target, controller and horizon.
QWidget* makeModelPanel(Workspace& workspace);

/// The sliders in use, in a line, for presenting.
QWidget* makeSliderStrip(Workspace& workspace);

} // namespace gainplane
