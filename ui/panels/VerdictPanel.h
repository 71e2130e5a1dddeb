#pragma once

#include "ui/panels/Workspace.h"

namespace gainplane {

/// The verdict in plain words, and the result that it rests on. It is hidden while it would give an answer away.
QWidget* makeVerdictPanel(Workspace& workspace);

} // namespace gainplane
