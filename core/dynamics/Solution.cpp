#include "core/dynamics/Solution.h"

#include "core/ode/IntegratorImpl.h"

namespace gainplane {

template class ode::Integrator<State>;

Solution::Solution(const Model& model, const Point& start, double tolerance, const Chatter::Cutoff& chatter,
                   ReadingErrors errors)
    : LoopHolder{{model, start, tolerance, chatter, std::move(errors)}},
      Integrator(m_loop, m_loop.initialState(start), tolerance) {}

Solution::Solution(const VectorField& field, const Point& start, Direction direction,
                   const Chatter::Cutoff& chatter)
    : LoopHolder{{field, start, screenTolerance, direction, chatter}},
      Integrator(m_loop, m_loop.initialState(start), screenTolerance) {
    relax();
}

void Solution::relax() {
    setTolerance(screenTolerance);
    m_loop.neglectEffort();
}

} // namespace gainplane
