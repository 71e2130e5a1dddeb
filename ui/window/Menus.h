#pragma once

#include "ui/window/ExportCommands.h"
#include "ui/window/FileCommands.h"

class QMainWindow;

namespace gainplane {

/// The menus that the tool bar opens too.
struct DropDownMenus {
    QMenu* lessons;
    QMenu* layers;
    QMenu* exports;
};

/// Lays the commands out in the menu bar.
DropDownMenus buildMenus(QMainWindow& window, const Commands& commands, FileCommands& files,
                         ExportCommands& exporting);

} // namespace gainplane
