#pragma once

#include "ui/panels/Workspace.h"

namespace gainplane {

/// The list of the ways in which people revise their action, with its label.
QWidget* makeProtocolChoice(Document& document);

/// The list of the kinds of network, with its label.
QWidget* makeNetworkChoice(Workspace& workspace);

} // namespace gainplane
