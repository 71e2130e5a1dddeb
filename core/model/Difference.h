#pragma once

#include "core/model/Scenario.h"

namespace gainplane {

/// What `model` has that at least one of the `others` has not, as in "p = 1, no delay". Empty if there is nothing.
std::string describeDifference(const Model& model, std::span<const Model> others);

/// The label that the user gave the pin, or else what sets it apart from the present model. That can be nothing.
std::string shortLabelOf(const Pin& pin, const Model& present);

} // namespace gainplane
