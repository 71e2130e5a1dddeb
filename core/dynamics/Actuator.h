#pragma once

#include "core/dynamics/State.h"

#include <vector>

namespace gainplane {

/// Turns the controller's own gain into the enacted one, and counts how often.
class Actuator {
public:
    /// More updates than this are too dense to mark.
    static constexpr std::size_t mostTimesKept = 500;

    explicit Actuator(const ControlLimits& limits);

    /// Of the own ln g. Infinite on a side without a bound.
    const Range& bounds() const { return m_bounds; }
    double trigger() const { return m_trigger; }

    /// Adds to the own ln g, as far as the bounds allow, and enacts it unless the trigger holds it back.
    RunStatus adapt(double time, double change, State& state);

    RunStatus enact(double time, State& state);

    long updates() const { return m_updates; }

    /// Empty if there were too many.
    std::vector<double> updateTimes() const;

private:
    Range m_bounds;
    double m_trigger;
    long m_updates = 0;
    std::vector<double> m_times;
};

} // namespace gainplane
