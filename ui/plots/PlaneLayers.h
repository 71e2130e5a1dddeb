#pragma once

#include "ui/plots/Scene.h"

namespace gainplane {

// What the rows of the layer table draw. The scene has an exploration, and the layer applies to it.
void drawBasins(Sketch& sketch, const Scene& scene);
/// The floor and the cap, in any plot whose vertical axis is the gain.
void drawBounds(Sketch& sketch, const Scene& scene);
void drawTarget(Sketch& sketch, const Scene& scene);
void drawField(Sketch& sketch, const Scene& scene);
void drawLevelCurves(Sketch& sketch, const Scene& scene);
void drawManifolds(Sketch& sketch, const Scene& scene);
void drawNullclines(Sketch& sketch, const Scene& scene);
void drawEquilibriumLines(Sketch& sketch, const Scene& scene);

void drawEquilibria(Sketch& sketch, const Scene& scene);

// Legend entries for what cannot be named where it is drawn. Repeated ones are dropped.
std::vector<LegendEntry> fieldEntries(const Scene& scene, const Theme& theme);
std::vector<LegendEntry> equilibriumEntries(const Scene& scene, const Theme& theme);
std::vector<LegendEntry> basinEntries(const Scene& scene, const Theme& theme);

/// How much the basins' colour scale is mixed with the paper, so that curves stand out on it.
inline constexpr double basinWash = 0.4;

Trace planeTrace(const Frame& frame, const Path& path);

/// The vertical axis over the phase line, which takes in the graph of x′.
AxisScale shareRateScale(const Scene& scene);

/// The direction of motion on screen, as a unit vector; null where nothing moves.
QPointF screenDirection(const Frame& frame, const Probe& probe, const QPointF& pixel);

} // namespace gainplane
