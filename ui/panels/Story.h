#pragma once

#include "ui/panels/Workspace.h"

namespace gainplane {

/// The top of the right column: the scenario's title and note, the present step of a lesson, or the editor for it.
QWidget* makeStory(Workspace& workspace);

/// The same words across the top of a presentation.
QWidget* makePresentedStory(Workspace& workspace);

} // namespace gainplane
