#include "core/dynamics/ControlEvents.h"

#include "core/support/Numerics.h"

#include <utility>

namespace gainplane {
namespace {

/// A safe bound on how far a coordinate moves within a step.
double reachOf(const Step& step, Coordinate which) {
    return std::abs(step.to[which] - step.from[which]) +
           step.duration * (std::abs(step.ratesFrom[which]) + std::abs(step.ratesTo[which]));
}

double roundingAt(const State& state) {
    return 1e-14 * (1 + std::abs(state[V]));
}

} // namespace

double timeOfReading(long number, double period, double horizon) {
    constexpr double rounding = 1e-14;
    const double time = static_cast<double>(number) * period;
    return std::abs(time - horizon) <= rounding * horizon ? horizon : time;
}

RunStatus Readings::apply(double time, State& state) {
    ++m_next;
    const Share share = Share::fromLogOdds(m_sensor.read(time, state[U]));
    const double rate = m_mode.holdsGain ? 0 : m_field.rate(m_errors ? Share::of(share.x + m_errors()) : share);
    return std::isfinite(rate) ? m_actuator.adapt(time, m_field.limits.period * rate, state) : RunStatus::Undefined;
}

std::optional<double> Trigger::locate(const Step& step) {
    const double trigger = m_actuator.trigger();
    if (std::abs(step.from[Pending]) + reachOf(step, Pending) < trigger)
        return std::nullopt;

    const Quartic pending = step.curveOf(Pending);
    return firstFall([&](double fraction) { return trigger - std::abs(pending(fraction)); });
}

RunStatus Trigger::apply(double time, State& state) {
    state[Pending] = std::copysign(m_actuator.trigger(), state[Pending]);
    return m_actuator.enact(time, state);
}

std::pair<double, int> GainBound::room(const State& state) const {
    const double own = state[V] + state[Pending];
    const Range& bounds = m_actuator.bounds();
    return std::min(std::pair(own - bounds.low, -1), std::pair(bounds.high - own, 1));
}

void GainBound::reconsider(double time, const State& state) {
    const auto [distance, side] = room(state);
    const bool presses = side * m_sensor.rate(time, Share::fromLogOdds(state[U])) > 0;
    m_mode.bound = presses && distance <= roundingAt(state) ? side : 0;
}

std::optional<double> GainBound::locate(const Step& step) {
    if (m_mode.bound != 0)
        return firstFall([&](double fraction) {
            return m_mode.bound * m_sensor.rate(step.timeAt(fraction), Share::fromLogOdds(step.at(fraction)[U]));
        });

    if (room(step.from).first > reachOf(step, V) + reachOf(step, Pending))
        return std::nullopt;
    return firstFall([&](double fraction) { return room(step.at(fraction)).first + roundingAt(step.from); });
}

RunStatus GainBound::apply(double time, State& state) {
    if (std::exchange(m_mode.bound, 0) != 0)
        return RunStatus::Running;

    const double bound = room(state).second > 0 ? m_actuator.bounds().high : m_actuator.bounds().low;
    if (m_actuator.trigger() > 0)
        state[Pending] = bound - state[V];
    else
        state[V] = bound;

    reconsider(time, state);
    return RunStatus::Running;
}

Shocks::Shocks(VectorField& field, const Model& model) : m_field(field), m_coming(model.shocks) {
    std::erase_if(m_coming, [&model](const Shock& shock) { return shock.time > model.horizon; });
    std::ranges::stable_sort(m_coming, {}, &Shock::time);
    std::ranges::reverse(m_coming);
}

RunStatus Shocks::apply(double /*time*/, State& /*state*/) {
    m_field.advantage = m_coming.back().game.advantage();
    m_coming.pop_back();
    return RunStatus::Running;
}

} // namespace gainplane
