#pragma once

#include "ui/window/ExportCommands.h"
#include "ui/window/FileCommands.h"

class QMainWindow;
class QToolBar;

namespace gainplane {

/// Lays the commands out in the menu bar and a tool bar, and returns the tool bar.
QToolBar* buildMenus(QMainWindow& window, const Commands& commands, FileCommands& files, ExportCommands& exporting);

} // namespace gainplane
