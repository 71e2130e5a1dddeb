#pragma once

#include "core/io/JsonNode.h"
#include "core/model/Scenario.h"

namespace gainplane {

/// Read a scenario's `view` and `sweep` keys over what is there.
void amendView(ViewSettings& view, const JsonNode& node);
void amendSweep(SweepSettings& sweep, const JsonNode& node);

/// A limit as it is typed. One on the failure rate may be in percent, with its sign. Throws InputError.
double readLimit(Measure measure, std::string_view text);

SweepAxis readAxis(const JsonNode& node);

} // namespace gainplane
