#pragma once

#include "ui/panels/Workspace.h"
#include "ui/window/Commands.h"

#include <QStatusBar>

namespace gainplane {

/// Fills the status bar: with the latest news, the progress of long work, and the ways back from a presentation.
void buildStatusLine(QStatusBar& bar, const Commands& commands, Workspace& workspace);

} // namespace gainplane
