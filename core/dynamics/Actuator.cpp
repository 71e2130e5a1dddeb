#include "core/dynamics/Actuator.h"

#include "core/dynamics/Events.h"

namespace gainplane {

Actuator::Actuator(const ControlLimits& limits)
    : m_bounds{limits.floor > 0 ? std::log(limits.floor) : -std::numeric_limits<double>::infinity(),
               limits.hasCap() ? std::log(limits.cap) : std::numeric_limits<double>::infinity()},
      m_trigger(limits.trigger) {}

RunStatus Actuator::adapt(double time, double change, State& state) {
    state[Pending] = std::clamp(state[Pending] + change, m_bounds.low - state[V], m_bounds.high - state[V]);

    // Equal changes can add up to the trigger exactly, which rounding must not hide.
    constexpr double rounding = 1e-12;
    return std::abs(state[Pending]) >= m_trigger * (1 - rounding) ? enact(time, state) : RunStatus::Running;
}

RunStatus Actuator::enact(double time, State& state) {
    state[V] = std::min(m_bounds.clamp(state[V] + state[Pending]), logGainCeiling);
    state[Pending] = 0;

    ++m_updates;
    if (m_times.size() <= mostTimesKept)
        m_times.push_back(time);
    return state[V] < logGainCeiling ? RunStatus::Running : RunStatus::Diverged;
}

std::vector<double> Actuator::updateTimes() const {
    return m_times.size() <= mostTimesKept ? m_times : std::vector<double>();
}

} // namespace gainplane
