#include "core/dynamics/LoopRun.h"

#include "core/dynamics/GroupLoop.h"
#include "core/dynamics/Solution.h"
#include "core/ode/IntegratorImpl.h"

namespace gainplane {

namespace {

class GroupSolution final : public LoopRun {
public:
    GroupSolution(const Model& model, const Point& start, double tolerance, ReadingErrors errors)
        : m_loop(model, start, tolerance, std::move(errors)),
          m_integrator(m_loop, m_loop.initialState(start), tolerance),
          m_state(m_loop.stateOfWhole(m_integrator.state())) {}

    bool advance(double endTime) override {
        const bool hasStepped = m_integrator.advance(endTime);
        if (hasStepped)
            m_step = m_loop.stepOfWhole(m_integrator.step());

        // An event changes only the gain.
        const double logOdds = hasStepped ? m_step.to[U] : m_state[U];
        m_state = m_loop.lastCoordinatesOf(m_integrator.state());
        m_state[U] = logOdds;
        return hasStepped;
    }

    RunStatus status() const override { return m_integrator.status(); }
    double time() const override { return m_integrator.time(); }
    const Step& step() const override { return m_step; }
    const State& state() const override { return m_state; }
    const ClosedLoop& loop() const override { return m_loop.whole(); }

    void relax() override {
        m_integrator.setTolerance(screenTolerance);
        m_loop.whole().neglectEffort();
    }

    std::span<const double> groups() const override { return {m_integrator.state().data(), field().groups.size()}; }
    Step stepOfGroup(std::size_t group) override { return m_loop.stepOfGroup(m_integrator.step(), group); }

private:
    GroupLoop m_loop;
    ode::Integrator<GroupState> m_integrator;
    State m_state;
    Step m_step;
};

} // namespace

std::unique_ptr<LoopRun> LoopRun::of(const Model& model, const Point& start, double tolerance,
                                     const Chatter::Cutoff& chatter, ReadingErrors errors) {
    if (model.population.groups.empty())
        return std::make_unique<Solution>(model, start, tolerance, chatter, std::move(errors));
    return std::make_unique<GroupSolution>(model, start, tolerance, std::move(errors));
}

} // namespace gainplane
