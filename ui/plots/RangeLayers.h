#pragma once

#include "ui/plots/Scene.h"

namespace gainplane {

// The cases of the ranges, and the cheapest plans. The plane and the time plots draw them alike.

/// Maps a time and a state to a pixel of a plot.
using ToPixel = std::function<QPointF(double time, const Point&)>;

/// Null if the scene has none, or hides its answers.
const RangeView* rangeViewOf(const Scene& scene);

/// The runs of some corners, faintly, and the ranges of the start.
void drawCaseSamples(Sketch& sketch, const Scene& scene, const ToPixel& toPixel);

void drawWorstRuns(Sketch& sketch, const Scene& scene, const ToPixel& toPixel);

/// The worst run that passes within a few pixels of this one. Null if none does.
const RangeView::WorstRun* worstRunAt(const QPointF& pixel, const Frame& frame, const Scene& scene,
                                      const ToPixel& toPixel);

/// Each plan, and for the first a case in which it fails, beside what feedback does there.
void drawPlans(Sketch& sketch, const Scene& scene, const ToPixel& toPixel);

std::vector<LegendEntry> rangeEntries(const Scene& scene, const Theme& theme);

/// Empty if the model has plans.
QString whyNoPlans(const Scene& scene);

} // namespace gainplane
