#pragma once

#include "ui/panels/Workspace.h"

namespace gainplane {

/// No game takes more characters than this, so the rest of a pasted text is not read.
inline constexpr qsizetype longestPastedGame = 20'000;

/// Asks for payoffs and for what is wanted of the population, and offers to design a controller for that.
void enterGame(QWidget& window, Workspace& workspace);

} // namespace gainplane
