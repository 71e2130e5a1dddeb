#pragma once

#include "core/fit/Fit.h"

#include <QWidget>

namespace gainplane {

/// The fit with an end for each of its intervals. Those that the data do not give are asked for. Absent if the user
/// cancels.
std::optional<Fit> withOpenEndsAsked(const Fit& fit, QWidget& parent);

} // namespace gainplane
