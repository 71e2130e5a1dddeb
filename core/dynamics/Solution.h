#pragma once

#include "core/dynamics/LoopRun.h"
#include "core/ode/Integrator.h"

namespace gainplane {

/// A run of a population without groups.
class Solution final : public LoopRun {
public:
    /// A run that is measured, with the model's readings and shocks.
    Solution(const Model& model, const Point& start, double tolerance, const Chatter::Cutoff& chatter,
             ReadingErrors errors = {});

    /// A run of which only the way matters. The field must have no period.
    Solution(const VectorField& field, const Point& start, Direction direction = Direction::Forward,
             const Chatter::Cutoff& chatter = {});

    bool advance(double endTime) override { return m_integrator.advance(endTime); }
    RunStatus status() const override { return m_integrator.status(); }
    double time() const override { return m_integrator.time(); }
    const Step& step() const override { return m_integrator.step(); }
    const State& state() const override { return m_integrator.state(); }
    const ClosedLoop& loop() const override { return m_loop; }
    void relax() override;

    const State& rates() const { return m_integrator.rates(); }
    double nextStepSize() const { return m_integrator.nextStepSize(); }
    void resume(double time, const State& state, double stepSize) { m_integrator.resume(time, state, stepSize); }
    ClosedLoop& loop() { return m_loop; }

private:
    ClosedLoop m_loop;
    ode::Integrator<State> m_integrator;
};

} // namespace gainplane
