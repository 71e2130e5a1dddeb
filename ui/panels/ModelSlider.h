#pragma once

#include "ui/panels/Workspace.h"

#include <QBoxLayout>

namespace gainplane {

/// A setting's slider, marked where the analysis finds that the behaviour changes.
QWidget* makeSlider(Setting setting, Workspace& workspace);

/// The sliders of a section, but for those of the target, its band and the runs, which have places of their own.
QBoxLayout* makeSliders(Section section, Workspace& workspace);

} // namespace gainplane
