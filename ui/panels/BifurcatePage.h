#pragma once

#include "ui/panels/Workspace.h"

namespace gainplane {

/// The bifurcation diagram.
QWidget* makeDiagramPlots(Workspace& workspace);

/// Its axis, and the bifurcations in words.
QWidget* makeDiagramPanel(Workspace& workspace);

} // namespace gainplane
