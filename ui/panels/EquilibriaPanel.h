#pragma once

#include "ui/panels/Workspace.h"

namespace gainplane {

/// The equilibria and lines of equilibria, and the linearisation of the selected one.
QWidget* makeEquilibriaPanel(Workspace& workspace);

} // namespace gainplane
