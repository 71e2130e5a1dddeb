#pragma once

#include "ui/panels/Workspace.h"

namespace gainplane {

// The widgets that the rows of the page table put in the window.

/// The plane, the time plots and playback.
QWidget* makeExplorePage(Workspace& workspace);
/// The equilibria and lines of equilibria, and the linearisation of the selected one.
QWidget* makeEquilibriaPanel(Workspace& workspace);
/// The failure rate and a histogram of the ensemble in focus. It is hidden while there is none.
QWidget* makeEnsemblePanel(Workspace& workspace);
/// The starts with their outcomes and measures, and what can be done with the selected one.
QWidget* makeTrajectoriesPanel(Workspace& workspace);

/// The two maps, the trade-off plot, and the time plots of the present and the hovered setting.
QWidget* makeTunePage(Workspace& workspace);
/// Edits the axes of the sweep and the goal of "Find the best", and shows what that search found.
QWidget* makeGoalPanel(Workspace& workspace);

/// The bifurcation diagram.
QWidget* makeDiagramPlots(Workspace& workspace);
/// Its axis, and the bifurcations in words.
QWidget* makeDiagramPanel(Workspace& workspace);

} // namespace gainplane
