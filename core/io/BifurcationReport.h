#pragma once

#include "core/analysis/Bifurcation.h"
#include "core/io/Table.h"
#include "core/tuning/LongRun.h"

namespace gainplane {

/// JSON has everything, CSV the branches, and the table the bifurcations.
std::string reportBifurcations(Setting setting, const EquilibriumDiagram& diagram,
                               const std::vector<LongRun>& longRuns, Format format);

} // namespace gainplane
