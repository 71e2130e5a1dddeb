#pragma once

#include "core/io/Table.h"
#include "core/model/Model.h"

namespace gainplane {

/// The game's class, the verdict and the equilibria. As CSV, only the isolated equilibria.
std::string reportAnalysis(const Model& model, Format format);

} // namespace gainplane
