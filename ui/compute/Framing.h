#pragma once

#include "ui/compute/AxisScale.h"
#include "ui/compute/Exploration.h"

namespace gainplane {

/// The margin left around the domain, so that markers on its edges show whole.
inline constexpr double domainMargin = 0.025;

/// The window that shows the starts, the equilibria and the trajectories, except where a gain runs away.
PlaneWindow fittedWindow(const ViewSettings& view, const Exploration& exploration);

/// The view's own ranges, fitted where it has none.
PlaneWindow windowOf(const ViewSettings& view, const Exploration& exploration);

/// Whether a window may stay as it is, since it shows all that the fitted one does and not much more.
bool isCloseToFit(const PlaneWindow& window, const PlaneWindow& fitted);

/// The window that lies this fraction of the way through a smooth zoom. Both have the same kinds of axes.
PlaneWindow zoomBetween(const PlaneWindow& from, const PlaneWindow& to, double fraction);

/// The range moved or shortened so that it shows no more than a margin beyond the domain.
Range keptOnDomain(const AxisScale& axis, bool isShare);

/// A grid of starts over the window.
std::vector<Start> spreadOver(const PlaneWindow& window, bool withGain);

} // namespace gainplane
