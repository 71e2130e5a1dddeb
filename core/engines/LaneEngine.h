#pragma once

#include "core/engines/Engine.h"

namespace gainplane {

/// Any controller with any limits, under any protocol, with shocks.
inline constexpr Coverage laneCoverage{
    .settings = {Setting::A,          Setting::B,         Setting::C,       Setting::D,      Setting::P,
                 Setting::Q,          Setting::Delta,     Setting::Decay,   Setting::Switch, Setting::Pivot,
                 Setting::Target,     Setting::Horizon,   Setting::Band,    Setting::Eta,    Setting::Mutation,
                 Setting::Delay,      Setting::Period,    Setting::Trigger, Setting::Floor,  Setting::Cap,
                 Setting::Committed1, Setting::Committed2},
    .takesController = [](const Controller& controller) { return !controller.isOff(); },
    .takesProtocol = [](const Protocol& protocol) { return indexOf(protocol).has_value(); },
    .takesShocks = true};

/// Whether a run costs many times as much as one of the ideal loop, so that a search should try fewer.
inline bool hasSlowRuns(const Model& model) {
    return !laneCoverage.covers(model) || model.controller.limits.updates();
}

/// The engine that steps many runs side by side, one in each SIMD lane. It leaves stiff and runaway cells.
std::vector<std::size_t> runInLanes(Cells& cells, std::span<const std::size_t> wanted);

/// The vector instructions that this processor gets, such as "AVX2".
std::string vectorInstructionSet();

} // namespace gainplane
