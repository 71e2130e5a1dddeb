#pragma once

#include "core/dynamics/Sensor.h"

namespace gainplane {

/// At t = h, 2h, … the controller reads y, and multiplies its gain by exp(h·ψ(y)).
class Readings final : public Event {
public:
    Readings(const Mode& mode, const Sensor& sensor, RunningController& controller, double horizon)
        : m_mode(mode), m_sensor(sensor), m_controller(controller), m_horizon(horizon) {}

    double scheduledTime() const override { return m_controller.readingTime(m_next, m_horizon); }
    RunStatus apply(double time, State& state) override;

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

    std::optional<double> locate(const Step& step) override;
    RunStatus apply(double time, State& state) override;

private:
    RunningController& m_controller;
};

/// The own gain of such a controller meets its floor or its cap, and is held there until ψ turns back.
class GainBound final : public Event {
public:
    GainBound(Mode& mode, const Sensor& sensor, const RunningController& controller)
        : m_mode(mode), m_sensor(sensor), m_controller(controller) {}

    /// Decides anew whether the gain is held, after something else has changed ψ.
    void reconsider(double time, const State& state);

    std::optional<double> locate(const Step& step) override;
    RunStatus apply(double time, State& state) override;

private:
    /// How far the own ln g is from the nearer bound, and that bound.
    std::pair<double, double> room(const State& state) const;

    Mode& m_mode;
    const Sensor& m_sensor;
    const RunningController& m_controller;
};

/// The game is replaced.
class Shocks final : public Event {
public:
    Shocks(VectorField& field, const Model& model) : m_field(field), m_shocks(model.shocksInOrder()) {}

    double scheduledTime() const override { return m_next < m_shocks.size() ? m_shocks[m_next].time : never; }
    RunStatus apply(double time, State& state) override;

private:
    VectorField& m_field;
    std::vector<Shock> m_shocks;
    std::size_t m_next = 0;
};

} // namespace gainplane
