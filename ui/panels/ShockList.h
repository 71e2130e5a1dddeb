#pragma once

#include "ui/document/Document.h"

#include <QWidget>

namespace gainplane {

/// A row for each shock, with its time and its game, and a button that adds one.
QWidget* makeShockList(Document& document);

} // namespace gainplane
