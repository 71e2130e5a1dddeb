#pragma once

#include "core/analysis/Analysis.h"
#include "core/model/Scenario.h"
#include "core/stochastic/Ensemble.h"

namespace gainplane {

/// For example "everyone choosing “stag”".
std::string describeTarget(const Model& model, const ActionNames& actions);

/// For example "100 % “stag”".
std::string briefTarget(const Model& model, const ActionNames& actions);

/// What runs have shown, as far as any have been made. Outside the ideal loop that is most of what is known.
struct Evidence {
    std::optional<FailureRate> failures; ///< For a stochastic model, from one start.

    /// Whether the deterministic run succeeds: from that start for a stochastic model, and else from every start.
    std::optional<bool> succeedsIfDeterministic;
    std::optional<Start> worstStart; ///< If there are several starts, the one that the rest is about.
};

/// The verdict in a sentence or two for a newcomer, without symbols: what happens, and then why.
std::string plainVerdict(const Model& model, const Analysis& analysis, const ActionNames& actions,
                         const Evidence& evidence = {});

/// One of our texts, with "action 1" and "action 2" replaced by the names that they have.
std::string inOwnNames(std::string_view text, const ActionNames& actions);

} // namespace gainplane
