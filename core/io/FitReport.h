#pragma once

#include "core/fit/Fit.h"
#include "core/io/Table.h"

namespace gainplane {

/// `skippedRows` are those of the file that gave no point. The CSV has a row for each point, with the curve there.
std::string reportFit(const Fit& fit, std::size_t skippedRows, Format format);

} // namespace gainplane
