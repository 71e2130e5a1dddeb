#pragma once

#include "ui/panels/Workspace.h"

#include <span>

namespace gainplane {

/// All that the window knows of a page. Its command, its place in the bars and its widgets follow from it.
struct PageRow {
    Page id{};
    const char* text = ""; ///< In the menu and the tool bar. This and the tip still have to go through QObject::tr.
    const char* shortcut = "";
    const char* tip = "";

    /// The middle of the window. Its focus proxy is the plot that gets the keyboard.
    QWidget* (*makeCentre)(Workspace&) = nullptr;
};

std::span<const PageRow> pageTable();

} // namespace gainplane
