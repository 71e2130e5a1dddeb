#pragma once

#include "ui/panels/Workspace.h"

namespace gainplane {

/// The left column: game, target, controller and horizon.
QWidget* makeModelPanel(Workspace& workspace);

/// For presenting: the sliders in use, the payoffs, the verdict, and a button for the action that brings the side
/// panels back.
QWidget* makeSliderStrip(Workspace& workspace, QAction* showPanels);

} // namespace gainplane
