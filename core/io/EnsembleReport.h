#pragma once

#include "core/io/Table.h"
#include "core/support/Work.h"

namespace gainplane {

/// Runs an ensemble from each start. CSV has a row for each run, and the other formats a summary. Returns how many
/// runs were given up. Throws Cancelled.
std::size_t writeEnsembles(const Model& model, const std::vector<Start>& starts, Format format,
                           const TextSink& sink, const Work& work);

} // namespace gainplane
