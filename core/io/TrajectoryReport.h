#pragma once

#include "core/engines/Simulation.h"
#include "core/io/Table.h"
#include "core/model/Scenario.h"

namespace gainplane {

/// The scenario's starts, integrated on every core, without their paths.
std::vector<Trajectory> measureStarts(const Model& model, const std::vector<Start>& starts, const Work& work = {});

/// Outcomes and measures, as a table or JSON.
std::string reportTrajectories(const Model& model, const std::vector<Trajectory>& trajectories, Format format);

/// One CSV row for each start and each pinned start.
void writeMeasuresCsv(const Scenario& scenario, const TextSink& sink, const Work& work = {});

/// CSV rows of `trajectory,t,x,g`: at `samples` evenly spaced times, or else at every step that t resolves.
/// If the scenario has pins their runs follow, and the columns `pin` and `controller` say whose each row is.
/// Returns the trajectories, without their paths.
std::vector<Trajectory> writePathsCsv(const Scenario& scenario, std::optional<int> samples, const TextSink& sink,
                                      const Work& work = {});

} // namespace gainplane
