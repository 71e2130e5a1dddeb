#include "core/dynamics/Solution.h"

#include "core/ode/IntegratorImpl.h"

namespace gainplane {

template class ode::Integrator<State>;

Solution::Solution(const Model& model, const Point& start, double tolerance, const Chatter::Cutoff& chatter,
                   ReadingErrors errors)
    : m_loop(model, start, tolerance, chatter, std::move(errors)),
      m_integrator(m_loop, m_loop.initialState(start), tolerance) {}

Solution::Solution(const VectorField& field, const Point& start, Direction direction,
                   const Chatter::Cutoff& chatter)
    : m_loop(field, start, screenTolerance, direction, chatter),
      m_integrator(m_loop, m_loop.initialState(start), screenTolerance) {
    relax();
}

void Solution::relax() {
    m_integrator.setTolerance(screenTolerance);
    m_loop.neglectEffort();
}

} // namespace gainplane
