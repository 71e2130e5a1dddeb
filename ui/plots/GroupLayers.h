#pragma once

#include "ui/plots/Scene.h"

namespace gainplane {

/// Shades the shares that committed people put out of reach: across the plane, or up a time plot.
void drawUnreachable(Sketch& sketch, const Scene& scene, Qt::Orientation shareAxis);

/// Each group's share over time, in the run in focus.
void drawGroupShares(Sketch& sketch, const Scene& scene, const std::function<Trace(const Path&)>& traceOf);

} // namespace gainplane
