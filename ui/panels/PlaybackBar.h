#pragma once

#include "ui/panels/Workspace.h"

namespace gainplane {

/// Play and pause, the time scrubber and the speed.
QWidget* makePlaybackBar(Workspace& workspace);

/// The instructions and buttons of predict-then-reveal. Hidden while that is off.
QWidget* makePredictionBar(Workspace& workspace);

} // namespace gainplane
