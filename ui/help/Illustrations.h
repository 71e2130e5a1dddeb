#pragma once

#include "core/equilibria/Equilibrium.h"
#include "ui/plots/Theme.h"

#include <QImage>

namespace gainplane {

/// The population and the controller, with what passes between them.
QImage drawLoop(const Theme& theme, int width, double pixelRatio);

/// The trajectories around an equilibrium of this type, with its marker.
QImage drawPortrait(EquilibriumType type, const Theme& theme, double pixelRatio);

} // namespace gainplane
