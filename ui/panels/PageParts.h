#pragma once

#include "ui/panels/Workspace.h"
#include "ui/widgets/Fold.h"

namespace gainplane {

// What the rows of the page table put in the middle of the window.

/// The plane, the time plots and playback.
QWidget* makeExplorePage(Workspace& workspace);

/// The two maps, the trade-off plot, and the time plots of the present and the hovered setting.
QWidget* makeTunePage(Workspace& workspace);

/// The bifurcation diagram.
QWidget* makeDiagramPlots(Workspace& workspace);

/// The measurements with their fit, and the residuals; or else an offer to import some.
QWidget* makeDataPage(Workspace& workspace);

/// x(t), g(t) and V(t), side by side or stacked, as suits the room that they get.
QWidget* makeTimePlots(Workspace& workspace);

// What the rows of the section table put in the side columns. Each gives its fold a body, and keeps its summary up
// to date.

void fillPayoffs(Fold& fold, Workspace& workspace);
void fillControls(Fold& fold, Workspace& workspace);
void fillRate(Fold& fold, Workspace& workspace);
void fillPopulation(Fold& fold, Workspace& workspace);
void fillGroups(Fold& fold, Workspace& workspace);
void fillLimits(Fold& fold, Workspace& workspace);
void fillRanges(Fold& fold, Workspace& workspace);
void fillRunLength(Fold& fold, Workspace& workspace);
void fillConditions(Fold& fold, Workspace& workspace);
void fillWorstCase(Fold& fold, Workspace& workspace);
void fillPlan(Fold& fold, Workspace& workspace);
void fillGames(Fold& fold, Workspace& workspace);
void fillTrajectories(Fold& fold, Workspace& workspace);
void fillEnsemble(Fold& fold, Workspace& workspace);
void fillCrowd(Fold& fold, Workspace& workspace);
void fillEquilibria(Fold& fold, Workspace& workspace);
void fillSearch(Fold& fold, Workspace& workspace);
void fillAxes(Fold& fold, Workspace& workspace);
void fillBifurcations(Fold& fold, Workspace& workspace);
void fillFit(Fold& fold, Workspace& workspace);

} // namespace gainplane
