#pragma once

#include "core/dynamics/ClosedLoop.h"
#include "core/ode/Integrator.h"

namespace gainplane {

/// A base of `Solution`, so that the loop is made before the integrator that steps it.
struct LoopHolder {
    ClosedLoop m_loop;
};

/// One run of the closed loop, which is taken a step at a time.
class Solution : private LoopHolder, public ode::Integrator<State> {
public:
    /// A run that is measured, with the model's readings and shocks.
    Solution(const Model& model, const Point& start, double tolerance, const Chatter::Cutoff& chatter,
             ReadingErrors errors = {});

    /// A run of which only the way matters. The field must have no period.
    Solution(const VectorField& field, const Point& start, Direction direction = Direction::Forward,
             const Chatter::Cutoff& chatter = {});

    /// From now on only the way matters, so the steps may be longer.
    void relax();

    const ClosedLoop& loop() const { return m_loop; }
    ClosedLoop& loop() { return m_loop; }
    const VectorField& field() const { return m_loop.field(); }
    Point point() const { return pointOf(state()); }
    LoopState loopState() const { return m_loop.loopState(state()); }
};

} // namespace gainplane
