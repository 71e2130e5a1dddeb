#pragma once

#include "core/model/Model.h"

namespace gainplane {

/// Why no controller can move this start, in a sentence with a space after it. Empty for any other start.
std::string explainStuckStart(const Model& model, const Start& start);

} // namespace gainplane
