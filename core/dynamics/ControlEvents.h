#pragma once

#include "core/dynamics/Actuator.h"
#include "core/dynamics/Sensor.h"

#include <functional>

namespace gainplane {

/// The time of a reading, counted from 1. One that only rounding puts before the horizon is put on it.
double timeOfReading(long number, double period, double horizon);

/// Gives the error of each reading in turn.
using ReadingErrors = std::function<double()>;

/// At t = h, 2h, … the controller reads y, and multiplies its gain by exp(h·ψ(y)).
class Readings final : public Event {
public:
    Readings(const VectorField& field, const Mode& mode, const Sensor& sensor, Actuator& actuator, double horizon,
             ReadingErrors errors)
        : m_field(field), m_mode(mode), m_sensor(sensor), m_actuator(actuator), m_horizon(horizon),
          m_errors(std::move(errors)) {}

    double scheduledTime() const override { return timeOfReading(m_next, m_field.limits.period, m_horizon); }
    RunStatus apply(double time, State& state) override;

private:
    const VectorField& m_field;
    const Mode& m_mode;
    const Sensor& m_sensor;
    Actuator& m_actuator;
    double m_horizon;
    ReadingErrors m_errors; ///< Null for exact readings.
    long m_next = 1;
};

/// The own gain of a controller that reads all the time gets a trigger's length away from the enacted one.
class Trigger final : public Event {
public:
    explicit Trigger(Actuator& actuator) : m_actuator(actuator) {}

    std::optional<double> locate(const Step& step) override;
    RunStatus apply(double time, State& state) override;

private:
    Actuator& m_actuator;
};

/// The own gain of such a controller meets its floor or its cap, and is held there until ψ turns back.
class GainBound final : public Event {
public:
    GainBound(Mode& mode, const Sensor& sensor, const Actuator& actuator)
        : m_mode(mode), m_sensor(sensor), m_actuator(actuator) {}

    /// Decides anew whether the gain is held, after something else has changed ψ.
    void reconsider(double time, const State& state);

    std::optional<double> locate(const Step& step) override;
    RunStatus apply(double time, State& state) override;

private:
    /// How far the own ln g is from the nearer bound, and the direction of that.
    std::pair<double, int> room(const State& state) const;

    Mode& m_mode;
    const Sensor& m_sensor;
    const Actuator& m_actuator;
};

/// The game is replaced. Shocks after the horizon are left out, since a run is judged for the game in force there.
class Shocks final : public Event {
public:
    Shocks(VectorField& field, const Model& model);

    double scheduledTime() const override {
        return m_coming.empty() ? Event::scheduledTime() : m_coming.back().time;
    }
    RunStatus apply(double time, State& state) override;

private:
    VectorField& m_field;
    std::vector<Shock> m_coming; ///< The next one last.
};

} // namespace gainplane
