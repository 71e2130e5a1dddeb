#pragma once

#include "ui/panels/Workspace.h"

namespace gainplane {

/// The left column: game, target, controller and horizon.
QWidget* makeModelPanel(Workspace& workspace);

/// The strip below a presentation: the sliders in use, the payoffs, the verdict, and a button for `showPanels`.
QWidget* makeSliderStrip(Workspace& workspace, QAction* showPanels);

} // namespace gainplane
