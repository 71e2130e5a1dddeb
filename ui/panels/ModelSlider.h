#pragma once

#include "ui/panels/Workspace.h"

#include <QBoxLayout>

namespace gainplane {

/// A setting's slider, marked where the analysis finds that the behaviour changes.
QWidget* makeSlider(Setting setting, Workspace& workspace);

/// The sliders of a section, but for the target's, which has a place of its own.
QBoxLayout* makeSliders(Section section, Workspace& workspace);

} // namespace gainplane
