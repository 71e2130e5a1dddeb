#pragma once

#include "core/model/Setting.h"

namespace gainplane {

/// A sentence that says that the model ignores a setting, and what it would take. Empty if it is in use.
std::string whyIdle(Setting setting, const Model& model);

/// A sentence about the shocks that come too late to matter. Empty if there are none.
std::string whyShocksAreIdle(const Model& model);

} // namespace gainplane
