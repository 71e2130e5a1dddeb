#pragma once

#include "core/io/Table.h"
#include "core/tuning/Tuner.h"

namespace gainplane {

/// Runs the sweep and writes it as it goes, a row a cell. Returns how many cells failed.
std::size_t writeSweep(const SweepPlan& plan, Format format, const TextSink& sink, const Work& work = {});

std::string reportTuning(const SweepPlan& plan, const Tuning& tuning, Format format);

} // namespace gainplane
