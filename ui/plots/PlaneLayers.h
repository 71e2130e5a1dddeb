#pragma once

#include "ui/plots/Scene.h"

namespace gainplane {

/// The layers of the plane beneath the trajectories, from the bottom up. The scene must have an exploration.
void drawBasins(Sketch& sketch, const Scene& scene);
void drawTarget(Sketch& sketch, const Scene& scene);
void drawField(Sketch& sketch, const Scene& scene);
void drawLevelCurves(Sketch& sketch, const Scene& scene);
void drawManifolds(Sketch& sketch, const Scene& scene);
void drawNullclines(Sketch& sketch, const Scene& scene);
void drawEquilibriumLines(Sketch& sketch, const Scene& scene);

/// Above the trajectories.
void drawEquilibria(Sketch& sketch, const Scene& scene);

/// An entry for each of those layers that is on and has something to show.
std::vector<LegendEntry> planeLegend(const Scene& scene, const Theme& theme);

/// How much the basins' colour scale is mixed with the paper, so that curves stand out on it.
inline constexpr double basinWash = 0.4;

/// The direction of motion on screen, as a unit vector; null where nothing moves.
QPointF screenDirection(const Frame& frame, const Field& field, const QPointF& pixel);

} // namespace gainplane
