#pragma once

#include "ui/document/Document.h"

#include <QWidget>

namespace gainplane {

/// The choice of the matrix and of φ, with fields for weights and for a formula when those are chosen.
QWidget* makeControllerEditor(Document& document);

} // namespace gainplane
