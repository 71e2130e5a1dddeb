#pragma once

#include "ui/panels/Workspace.h"

namespace gainplane {

/// Where sections stand: below the controller, below the verdict, or beside a presented plot, where
/// any of them can.
enum class Column { Model, Results, Presentation };

/// The sections of a column, each of which is one line until it is opened. Those that the scenario or the lesson's
/// step is about open by themselves.
QWidget* makeSections(Column place, Workspace& workspace);

bool isOnPage(Part part, Page page);

/// As a lesson's author sees it.
QString titleOf(Part part);

} // namespace gainplane
