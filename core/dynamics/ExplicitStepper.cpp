#include "core/dynamics/Stepper.h"

#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>

namespace gainplane {

namespace {

class DormandPrince final : public Stepper {
public:
    TrialStep attempt(const OdeSystem& system, double time, const State& from, const State& rates,
                      double step) override {
        m_from = from;
        m_rates = rates;
        m_step = step;
        const auto evaluate = [&system](const State& state, State& result, double at) {
            system.rates(at, state, result);
        };

        m_method.do_step(evaluate, from, rates, time, m_last.to, m_last.ratesAtEnd, step, m_last.error);
        return m_last;
    }

    State interpolate(double fraction) override {
        State state{};
        m_method.calc_state(fraction * m_step, state, m_from, m_rates, 0.0, m_last.to, m_last.ratesAtEnd, m_step);
        return state;
    }

    int errorOrder() const override { return 5; }
    bool isImplicit() const override { return false; }

private:
    boost::numeric::odeint::runge_kutta_dopri5<State> m_method;
    State m_from{};
    State m_rates{};
    double m_step = 0;
    TrialStep m_last;
};

} // namespace

std::unique_ptr<Stepper> makeExplicitStepper() {
    return std::make_unique<DormandPrince>();
}

} // namespace gainplane
