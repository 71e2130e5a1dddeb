#pragma once

#include "ui/window/Commands.h"
#include "ui/window/Menus.h"

namespace gainplane {

/// The bar below the menus: where to begin, the page switch, the tools of the page, and ways to show the work.
QWidget* makeToolBar(const Commands& commands, const DropDownMenus& menus, Workspace& workspace);

} // namespace gainplane
