#pragma once

#include "core/formula/Formula.h"

#include <string>
#include <string_view>
#include <vector>

namespace gainplane {

/// Throws InputError with the cause and position. `otherNames` are offered for a misspelt name too.
Formula parseFormula(std::string_view text, const std::vector<std::string>& otherNames = {});

} // namespace gainplane
