#pragma once

#include "core/io/Table.h"
#include "core/model/Scenario.h"

namespace gainplane {

/// The game's class, the verdict and the equilibria. As CSV, only the isolated equilibria.
std::string reportAnalysis(const Scenario& scenario, Format format);

} // namespace gainplane
