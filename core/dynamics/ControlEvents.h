#pragma once

#include "core/dynamics/Events.h"
#include "core/dynamics/Sensor.h"
#include "core/support/Numerics.h"
#include "core/support/Tolerances.h"

#include <utility>

namespace gainplane {

/// A safe bound on how far a coordinate moves within a step.
inline double reachOf(const Step& step, Coordinate which) {
    return std::abs(step.to[which] - step.from[which]) +
           step.duration * (std::abs(step.ratesFrom[which]) + std::abs(step.ratesTo[which]));
}

/// Moves V to the own ln g, if an update is due.
inline RunStatus enactIfDue(RunningController& controller, double time, State& state) {
    // Both ln g are counted from V, which keeps all the digits of their small difference.
    if (controller.updatesAt(time, state[Pending], 0))
        state[V] = std::min(controller.bounds().clamp(state[V] + std::exchange(state[Pending], 0)), logGainCeiling);
    return state[V] < logGainCeiling ? RunStatus::Running : RunStatus::Diverged;
}

/// The same for a change that has grown to the trigger, to within the error of locating that moment.
inline RunStatus enactAtTrigger(RunningController& controller, double time, State& state) {
    state[Pending] = std::copysign(controller.trigger(), state[Pending]);
    return enactIfDue(controller, time, state);
}

/// At t = h, 2h, … the controller reads y, and multiplies its gain by exp(h·ψ(y)).
class Readings final : public Event {
public:
    Readings(const Mode& mode, const Sensor& sensor, RunningController& controller, double horizon)
        : m_mode(mode), m_sensor(sensor), m_controller(controller), m_horizon(horizon) {}

    double scheduledTime() const override { return m_controller.readingTime(m_next, m_horizon); }

    RunStatus apply(double time, State& state) override {
        return take(time, state,
                    m_mode.holdsGain ? 0 : m_controller.read(Share::fromLogOdds(m_sensor.read(time, state[U]))));
    }

    /// The same, with ψ(y) at hand.
    RunStatus take(double time, State& state, double rate) {
        ++m_next;
        if (!std::isfinite(rate))
            return RunStatus::Undefined;

        state[Pending] = m_controller.afterReading(state[Pending], rate, state[V]);
        return enactIfDue(m_controller, time, state);
    }

private:
    const Mode& m_mode;
    const Sensor& m_sensor;
    RunningController& m_controller;
    double m_horizon;
    long m_next = 1;
};

/// For a controller that reads all the time: its own ln g comes to differ from the enacted one by the trigger.
class Trigger final : public Event {
public:
    explicit Trigger(RunningController& controller) : m_controller(controller) {}

    void setHorizon(double horizon) { m_horizon = horizon; }

    /// As with readings, an update that only rounding puts before the horizon is left until after it.
    std::optional<double> locate(const Step& step) override {
        const std::optional<double> fraction = crossingIn(step);
        if (!fraction || (step.time < m_horizon && step.timeAt(*fraction) > m_horizon * (1 - 100 * sumRounding)))
            return std::nullopt;
        return *fraction; // GCC copies a whole optional through memory, which stalls the processor.
    }

    RunStatus apply(double time, State& state) override { return enactAtTrigger(m_controller, time, state); }

private:
    std::optional<double> crossingIn(const Step& step) const {
        const double trigger = m_controller.trigger();
        if (std::abs(step.from[Pending]) + reachOf(step, Pending) < trigger)
            return std::nullopt;

        const Quartic pending = step.curveOf(Pending);
        if (!pending.isMonotone() || std::abs(step.from[Pending]) >= trigger)
            return firstFall([&](double fraction) { return trigger - std::abs(pending(fraction)); });

        // A run meets its trigger hundreds of times, nearly always in this way, which needs no search.
        if (std::abs(step.to[Pending]) <= trigger)
            return std::nullopt;
        return pending.crossing(std::copysign(trigger, step.to[Pending]), 0);
    }

    RunningController& m_controller;
    double m_horizon = never;
};

/// The own gain of such a controller meets its floor or its cap, and is held there until ψ turns back.
class GainBound final : public Event {
public:
    GainBound(Mode& mode, const Sensor& sensor, RunningController& controller)
        : m_mode(mode), m_sensor(sensor), m_controller(controller) {}

    /// Decides anew whether the gain is held, after something else has changed ψ.
    void reconsider(double time, const State& state) {
        const double rate = m_sensor.rate(time, Share::fromLogOdds(state[U]));
        const Range allowed = m_controller.allowedRates(state[V] + state[Pending], roundingOfLogarithm(state[V]));
        m_mode.bound = sign(rate - allowed.clamp(rate));
    }

    std::optional<double> locate(const Step& step) override {
        if (m_mode.bound != 0)
            return firstFall([&](double fraction) {
                return m_mode.bound *
                       m_sensor.rate(step.timeAt(fraction), Share::fromLogOdds(step.at(fraction)[U]));
            });

        if (room(step.from).first > reachOf(step, V) + reachOf(step, Pending))
            return std::nullopt;
        return firstFall(
            [&](double fraction) { return room(step.at(fraction)).first + roundingOfLogarithm(step.from[V]); });
    }

    RunStatus apply(double time, State& state) override {
        if (std::exchange(m_mode.bound, 0) != 0)
            return RunStatus::Running;

        const double bound = room(state).second;
        const double trigger = m_controller.trigger();
        if (trigger > 0)
            state[Pending] = bound - state[V];
        else
            state[V] = bound;

        // A staircase that has left a bound meets it again just as it meets its trigger. Either may be found first.
        const bool isDue = trigger > 0 && std::abs(state[Pending]) > trigger - roundingOfLogarithm(bound);
        const RunStatus status = isDue ? enactAtTrigger(m_controller, time, state) : RunStatus::Running;
        reconsider(time, state);
        return status;
    }

private:
    /// How far the own ln g is from the nearer bound, and that bound.
    std::pair<double, double> room(const State& state) const {
        const double own = state[V] + state[Pending];
        const Range& bounds = m_controller.bounds();
        return std::min(std::pair(own - bounds.low, bounds.low), std::pair(bounds.high - own, bounds.high));
    }

    Mode& m_mode;
    const Sensor& m_sensor;
    RunningController& m_controller;
};

/// The game is replaced.
class Shocks final : public Event {
public:
    Shocks(VectorField& field, const Model& model) : m_field(field), m_shocks(model.shocksInOrder()) {}

    double scheduledTime() const override { return m_next < m_shocks.size() ? m_shocks[m_next].time : never; }

    RunStatus apply(double /*time*/, State& /*state*/) override {
        m_field.advantage = m_shocks[m_next++].game.advantage();
        return RunStatus::Running;
    }

private:
    VectorField& m_field;
    std::vector<Shock> m_shocks;
    std::size_t m_next = 0;
};

} // namespace gainplane
