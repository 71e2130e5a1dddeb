#pragma once

#include "core/analysis/Verdict.h"
#include "core/model/Scenario.h"

namespace gainplane {

/// For example "everyone choosing “stag”".
std::string describeTarget(double target, const ActionNames& actions);

/// The verdict in a sentence for a newcomer, without symbols.
std::string plainVerdict(const Model& model, const Verdict& verdict, const ActionNames& actions);

/// One of our texts, with "action 1" and "action 2" replaced by the names that they have.
std::string inOwnNames(std::string_view text, const ActionNames& actions);

} // namespace gainplane
