#pragma once

#include "ui/panels/Workspace.h"

namespace gainplane {

/// The left column: the game, the target and the controller, which are always in view, and below them the sections.
QWidget* makeModelColumn(Workspace& workspace);

/// The right column: what this is about, the verdict, and below them the sections of the page.
QWidget* makeResultsColumn(Workspace& workspace);

/// What stands beside a presented plot: only the controls and readouts that the step or the scenario needs.
QWidget* makePresentedColumn(Workspace& workspace);

} // namespace gainplane
