#pragma once

#include "core/ode/System.h"

#include <tuple>

namespace gainplane::ode {

/// The events of a system, with at most one of each kind. Of two at one moment, the kind that is named earlier
/// comes first. A sweep makes a system for each cell and asks it at each event, so this allocates nothing, and the
/// compiler sees through its calls.
template <class State, class... Kinds>
class EventSet {
public:
    template <class Kind, class... Arguments>
    Kind& add(Arguments&&... arguments) {
        return std::get<std::optional<Kind>>(m_events).emplace(std::forward<Arguments>(arguments)...);
    }

    Occurrence<State> nextScheduled() {
        return earliest([](const auto& event) { return event.scheduledTime(); });
    }

    Occurrence<State> firstIn(const Step<State>& step) {
        return earliest([&step](auto& event) { return event.locate(step).value_or(never); });
    }

private:
    template <class MomentOf>
    Occurrence<State> earliest(const MomentOf& momentOf) {
        Occurrence<State> first;
        const auto consider = [&](auto& event) {
            if (const double moment = event ? momentOf(*event) : never; event && moment < first.at)
                first = {&*event, moment};
        };

        std::apply([&consider](auto&... events) { (consider(events), ...); }, m_events);
        return first;
    }

    std::tuple<std::optional<Kinds>...> m_events;
};

} // namespace gainplane::ode
