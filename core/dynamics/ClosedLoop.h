#pragma once

#include "core/dynamics/BoundaryLayer.h"
#include "core/dynamics/ControlEvents.h"
#include "core/dynamics/Events.h"
#include "core/dynamics/FilippovSwitch.h"
#include "core/dynamics/Sensor.h"
#include "core/dynamics/State.h"
#include "core/ode/EventSet.h"

namespace gainplane {

/// The closed loop as one run meets it: in one direction of time, with its mode and its events.
class ClosedLoop final : public System {
public:
    /// For a field without a period. `tolerance` is the integrator's.
    ClosedLoop(VectorField field, const Point& start, double tolerance, Direction direction = Direction::Forward,
               const Chatter::Cutoff& chatter = {}, ReadingErrors errors = {});

    /// With the model's readings and shocks.
    ClosedLoop(const Model& model, const Point& start, double tolerance, const Chatter::Cutoff& chatter,
               ReadingErrors errors = {});

    ClosedLoop(const ClosedLoop&) = delete;
    ClosedLoop& operator=(const ClosedLoop&) = delete;

    void rates(double time, const State& state, State& result) const override;
    Jacobian jacobian(double time, const State& state) const override;
    std::size_t dimension() const override { return 2; }

    /// Only φ can be undefined, and it moves only the gain.
    bool isUndefined(const State& values) const override {
        return std::isfinite(values[U]) && !std::isfinite(values[V] + values[Pending]);
    }

    ode::Occurrence<State> nextScheduledEvent() override { return m_events.nextScheduled(); }
    ode::Occurrence<State> firstEventIn(const Step& step) override { return m_events.firstIn(step); }

    bool isAutonomous() const override { return m_field.limits.delay == 0 || m_field.limits.period > 0; }
    bool looksInto(double size) override { return m_sensor->looksInto(size); }
    double learnFrom(const Step& attempt) override { return m_sensor->learnFrom(attempt); }
    void remember(const Step& step) override {
        if (m_field.limits.delay > 0)
            m_sensor->remember({step.time, step.duration, step.curveOf(U)});
    }

    double limitStep(double time, const State& state, const State& rates, double proposed) const override;
    double errorNorm(const State& from, const State& rates, const TrialStep& trial, double size) const override;

    State initialState(const Point& start) const;

    /// The rates of all coordinates but U.
    State controlRates(double time, const Share& share, double gain) const {
        const double growth = adaptsGain() ? m_timeSign * m_sensor->rate(time, share) : 0;
        return {0, m_adapting == V ? growth : 0, gain, m_adapting == V ? 0 : growth};
    }

    bool isReadingDueAt(double time) const { return m_readings != nullptr && m_readings->scheduledTime() <= time; }

    /// Applies that reading, for an engine that has evaluated ψ of it by itself.
    RunStatus takeReading(double time, State& state, double rate) {
        const RunStatus status = m_readings->take(time, state, m_mode.holdsGain ? 0 : rate);
        settleAfter(*m_readings, time, state);
        return status;
    }

    /// Leaves the effort out of the error control from now on, since it keeps steps short while the gain changes.
    void neglectEffort() { m_needsEffort = false; }

    /// With the game now in force.
    const VectorField& field() const { return m_field; }
    const RunningController& controller() const { return m_controller; }
    const Mode& mode() const { return m_mode; }
    Sensor& sensor() { return *m_sensor; }
    const Sensor& sensor() const { return *m_sensor; }
    bool adaptsGain() const { return !m_mode.holdsGain && m_mode.bound == 0 && m_field.limits.period == 0; }
    int crossings() const { return m_crossing != nullptr ? m_crossing->count() : 0; }
    bool isShockDueAt(double time) const { return m_shocks != nullptr && m_shocks->scheduledTime() <= time; }

    /// Set once the run rests at the mean of a chatter.
    std::optional<Chatter::Mean> chatterMean() const;

private:
    void settleAfter(const Event& event, double time, State& state) override;

    bool admits(const State& from, const State& rates, const TrialStep& trial, double size) const;
    double sensitivity(const State& from, const State& rates, const TrialStep& trial) const;

    /// ∂u′/∂u and ∂u′/∂v.
    Point slopes(double time, const State& state) const;
    double logOddsRate(const Share& share, double gain, double logGainRate) const;
    void holdWhatCannotMove(const Point& point);
    void reconsiderChoice(const Event& cause, double time, const State& state);

    VectorField m_field;
    double m_timeSign;
    bool m_needsEffort = true;
    Mode m_mode;
    RunningController m_controller;
    Coordinate m_adapting; ///< The one that ψ moves.
    ode::EventSet<State, Sensor, GainCeiling, ShareAbsorbed, BorderCrossing, EdgeReached, Trigger, GainBound,
                  FilippovSwitch, BoundaryLayer, Readings, Shocks>
        m_events;
    Sensor* m_sensor = nullptr;
    GainBound* m_bound = nullptr; ///< Null without bounds, or with a period.
    Trigger* m_trigger = nullptr;
    Readings* m_readings = nullptr;
    const Shocks* m_shocks = nullptr;
    const Event* m_layer = nullptr;
    const BorderCrossing* m_crossing = nullptr; ///< Null if the field has only one region.
    FilippovSwitch* m_choice = nullptr;         ///< Null if the choice is gradual.
};

} // namespace gainplane
