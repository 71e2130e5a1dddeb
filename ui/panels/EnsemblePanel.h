#pragma once

#include "ui/panels/Workspace.h"

namespace gainplane {

/// The failure rate and a histogram of the ensemble in focus. It is hidden while there is none.
QWidget* makeEnsemblePanel(Workspace& workspace);

} // namespace gainplane
