#include "core/ode/EventSet.h"
#include "core/ode/History.h"
#include "core/ode/IntegratorImpl.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

#include <numbers>

using namespace gainplane;

namespace {

using Three = std::array<double, 3>;
using Dozen = std::array<double, 12>;

/// Raises the second coordinate by 1 at t = 1, 2, 3, …
class Tick final : public ode::Event<Three> {
public:
    double scheduledTime() const override { return m_next; }

    ode::RunStatus apply(double /*time*/, Three& state) override {
        ++m_next;
        ++state[1];
        return ode::RunStatus::Running;
    }

private:
    double m_next = 1;
};

/// y′(t) = −y(t − 1), beside a staircase and its integral.
class DelayedDecay final : public ode::System<Three> {
public:
    DelayedDecay() {
        m_events.add<Tick>();
        history.restart(1, 1);
    }

    void rates(double time, const Three& state, Three& result) const override {
        result = {-history.delayed(time), 0, state[1]};
    }
    Jacobian jacobian(double /*time*/, const Three& /*state*/) const override { return {}; }
    void remember(const ode::Step<Three>& step) override {
        history.add({step.time, step.duration, step.curveOf(0)});
    }
    bool isAutonomous() const override { return false; }
    ode::Occurrence<Three> nextScheduledEvent() override { return m_events.nextScheduled(); }

    ode::History history;

private:
    ode::EventSet<Three, Tick> m_events;
};

/// The heat equation on twelve points between cold ends: yᵢ′ = k·(yᵢ₋₁ − 2yᵢ + yᵢ₊₁) + s·yᵢ. Its modes are sines,
/// and the source s is such that the slowest one decays at the rate 1.
class Heat final : public ode::System<Dozen> {
public:
    explicit Heat(double conduction) {
        const double source = 2 * conduction * (1 - std::cos(angle)) - 1;
        for (std::size_t i = 0; i < m_matrix.size(); ++i) {
            m_matrix[i][i] = source - 2 * conduction;
            if (i > 0)
                m_matrix[i][i - 1] = m_matrix[i - 1][i] = conduction;
        }
    }

    static double slowestMode(std::size_t i) { return std::sin(angle * static_cast<double>(i + 1)); }

    void rates(double /*time*/, const Dozen& state, Dozen& result) const override {
        for (std::size_t i = 0; i < state.size(); ++i)
            result[i] = std::inner_product(state.begin(), state.end(), m_matrix[i].begin(), 0.0);
    }
    Jacobian jacobian(double /*time*/, const Dozen& /*state*/) const override { return m_matrix; }

private:
    static constexpr double angle = std::numbers::pi / 13;
    Jacobian m_matrix{};
};

} // namespace

class IntegratorTest : public QObject {
    Q_OBJECT

private slots:
    void aSystemCanLookBackAndBeInterrupted() {
        DelayedDecay system;
        ode::Integrator<Three> run(system, {1, 0, 0}, commandTolerance);
        const auto runTo = [&run](double time) {
            while (run.advance(time)) {
            }
            return run.state();
        };

        // By the method of steps, y(t) = 1 − t + (t−1)²/2 − (t−2)³/6 on [2, 3].
        VERIFY_NEAR(runTo(3)[0], -1.0 / 6, 1e-10);
        QCOMPARE(run.state()[1], 2.0);
        VERIFY_NEAR(run.state()[2], 0 + 1 + 2, 1e-12);

        QCOMPARE(runTo(1000)[1], 999.0);
        QVERIFY(system.history.size() < 100);
    }

    void aSystemCanHaveADozenStatesAndBeStiff() {
        for (const double conduction : {0.1, 1e5}) {
            Heat system(conduction);
            Dozen start{};
            for (std::size_t i = 0; i < start.size(); ++i)
                start[i] = Heat::slowestMode(i);

            ode::Integrator<Dozen> run(system, start, commandTolerance);
            int steps = 0;
            while (run.advance(1))
                ++steps;

            // The explicit method alone would need 100,000 steps for the stiff one.
            QVERIFY(steps < 1000);
            QCOMPARE(run.step().isImplicit, conduction > 1);
            for (std::size_t i = 0; i < start.size(); ++i)
                VERIFY_NEAR(run.state()[i], start[i] * std::exp(-1.0), 1e-8);
        }
    }
};

ENLIST_SUITE(IntegratorTest)
#include "IntegratorTest.moc"
