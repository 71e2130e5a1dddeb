#include "core/dynamics/ControlEvents.h"

#include "core/dynamics/Events.h"
#include "core/support/Numerics.h"
#include "core/support/Tolerances.h"

#include <utility>

namespace gainplane {
namespace {

/// A safe bound on how far a coordinate moves within a step.
double reachOf(const Step& step, Coordinate which) {
    return std::abs(step.to[which] - step.from[which]) +
           step.duration * (std::abs(step.ratesFrom[which]) + std::abs(step.ratesTo[which]));
}

/// Moves V to the own ln g, if an update is due.
RunStatus enactIfDue(RunningController& controller, double time, State& state) {
    // Both ln g are counted from V, which keeps all the digits of their small difference.
    if (controller.updatesAt(time, state[Pending], 0))
        state[V] = std::min(controller.bounds().clamp(state[V] + std::exchange(state[Pending], 0)), logGainCeiling);
    return state[V] < logGainCeiling ? RunStatus::Running : RunStatus::Diverged;
}

} // namespace

RunStatus Readings::apply(double time, State& state) {
    ++m_next;
    const double rate = m_mode.holdsGain ? 0 : m_controller.read(Share::fromLogOdds(m_sensor.read(time, state[U])));
    if (!std::isfinite(rate))
        return RunStatus::Undefined;

    state[Pending] = m_controller.afterReading(state[Pending], rate, state[V]);
    return enactIfDue(m_controller, time, state);
}

std::optional<double> Trigger::locate(const Step& step) {
    const double trigger = m_controller.trigger();
    if (std::abs(step.from[Pending]) + reachOf(step, Pending) < trigger)
        return std::nullopt;

    const Quartic pending = step.curveOf(Pending);
    return firstFall([&](double fraction) { return trigger - std::abs(pending(fraction)); });
}

RunStatus Trigger::apply(double time, State& state) {
    state[Pending] = std::copysign(m_controller.trigger(), state[Pending]);
    return enactIfDue(m_controller, time, state);
}

std::pair<double, double> GainBound::room(const State& state) const {
    const double own = state[V] + state[Pending];
    const Range& bounds = m_controller.bounds();
    return std::min(std::pair(own - bounds.low, bounds.low), std::pair(bounds.high - own, bounds.high));
}

void GainBound::reconsider(double time, const State& state) {
    const double rate = m_sensor.rate(time, Share::fromLogOdds(state[U]));
    const Range allowed = m_controller.allowedRates(state[V] + state[Pending], roundingOfLogarithm(state[V]));
    m_mode.bound = sign(rate - allowed.clamp(rate));
}

std::optional<double> GainBound::locate(const Step& step) {
    if (m_mode.bound != 0)
        return firstFall([&](double fraction) {
            return m_mode.bound * m_sensor.rate(step.timeAt(fraction), Share::fromLogOdds(step.at(fraction)[U]));
        });

    if (room(step.from).first > reachOf(step, V) + reachOf(step, Pending))
        return std::nullopt;
    return firstFall(
        [&](double fraction) { return room(step.at(fraction)).first + roundingOfLogarithm(step.from[V]); });
}

RunStatus GainBound::apply(double time, State& state) {
    if (std::exchange(m_mode.bound, 0) != 0)
        return RunStatus::Running;

    const double bound = room(state).second;
    if (m_controller.trigger() > 0)
        state[Pending] = bound - state[V];
    else
        state[V] = bound;

    reconsider(time, state);
    return RunStatus::Running;
}

RunStatus Shocks::apply(double /*time*/, State& /*state*/) {
    m_field.advantage = m_shocks[m_next++].game.advantage();
    return RunStatus::Running;
}

} // namespace gainplane
