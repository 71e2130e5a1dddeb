#pragma once

#include "core/io/JsonNode.h"
#include "core/io/JsonOutput.h"
#include "core/model/Measurements.h"

namespace gainplane {

// A scenario's key `data`.

/// Null for an object without series, by which a lesson's step drops them. Throws InputError.
SharedMeasurements measurementsIn(const JsonNode& node);

Json measurementsJson(const Measurements& data);

} // namespace gainplane
