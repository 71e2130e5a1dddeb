#pragma once

#include "ui/compute/Exploration.h"
#include "ui/plots/Theme.h"

namespace gainplane {

/// The page about the model as HTML, with these numbers and names. Its anchors are the topics of links.
/// Without an exploration it leaves the present verdict out.
QString modelText(const Scenario& scenario, const Exploration* exploration, const Theme& theme);

} // namespace gainplane
