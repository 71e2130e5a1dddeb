#pragma once

#include "core/kernel/Kernel.h"

#include <type_traits>

namespace gainplane {

/// The protocols whose response is at most 1, so that agents can revise at the ring of a clock.
enum class BoundedRule { Logit, Fermi, BestResponse };

/// Calls `action` with the rule of such a protocol as a compile-time constant.
template <class Action>
auto withRuleOf(const Protocol& protocol, const Action& action) {
    if (protocol.response == Response::Step)
        return action(std::integral_constant<BoundedRule, BoundedRule::BestResponse>());
    if (protocol.imitates())
        return action(std::integral_constant<BoundedRule, BoundedRule::Fermi>());
    return action(std::integral_constant<BoundedRule, BoundedRule::Logit>());
}

namespace scalar {
#include "core/stochastic/AgentChoice-inl.h"
} // namespace scalar

} // namespace gainplane
