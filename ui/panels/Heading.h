#pragma once

#include "ui/panels/Workspace.h"

namespace gainplane {

/// The text above the plots: the scenario's title and note, the present step of a lesson, or the editor for it.
QWidget* makeHeadingArea(Workspace& workspace);

} // namespace gainplane
