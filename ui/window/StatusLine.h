#pragma once

#include "ui/panels/Workspace.h"

#include <QStatusBar>

namespace gainplane {

/// Fills the status bar: with the latest news, and with the progress of long work and a button for `stop`.
void buildStatusLine(QStatusBar& bar, Workspace& workspace, QAction& stop);

} // namespace gainplane
