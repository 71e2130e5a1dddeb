#pragma once

#include "ui/panels/Workspace.h"

namespace gainplane {

/// The 2×2 payoffs, with the controlled entries marked and the game's class named.
QWidget* makePayoffEditor(Workspace& workspace);

/// Sets the game from pasted text and says how it was read, or asks which of two readings is meant. False if
/// the user cancels that. Throws InputError.
bool pastePayoffs(Workspace& workspace, const std::string& text);

} // namespace gainplane
