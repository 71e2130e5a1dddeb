#pragma once

#include "ui/window/Commands.h"

namespace gainplane {

/// One line that offers a newcomer the first lesson, the examples, or a game of their own. It comes back at every
/// launch until one of them is taken, or it is closed.
QWidget* makeWelcomeLine(const Commands& commands, Workspace& workspace);

} // namespace gainplane
