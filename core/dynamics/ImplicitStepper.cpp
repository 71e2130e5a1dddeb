// Compiled as C++17: rosenbrock4 needs uBLAS, which in Boost 1.74 calls allocator members that C++20 removed.

#include "core/dynamics/Stepper.h"

#include <boost/numeric/odeint/stepper/rosenbrock4.hpp>

#include <algorithm>

namespace gainplane {

namespace {

using Method = boost::numeric::odeint::rosenbrock4<double>;
using Vector = Method::state_type;

State toState(const Vector& vector) {
    return {vector[0], vector[1], vector[2]};
}

class Rosenbrock final : public Stepper {
public:
    Attempt attempt(const OdeSystem& system, double time, const State& from, const State& /*rates*/,
                    double step) override {
        const auto rates = [&system, time](const Vector& state, Vector& result, double) {
            State values{};
            system.rates(time, toState(state), values);
            std::copy(values.begin(), values.end(), result.begin());
        };

        const auto jacobian = [&system](const Vector& state, Method::matrix_type& result, double, Vector& byTime) {
            const StateJacobian values = system.jacobian(toState(state));
            for (std::size_t row = 0; row < size; ++row)
                for (std::size_t column = 0; column < size; ++column)
                    result(row, column) = values[row][column];
            byTime.clear(); // only autonomous systems come here
        };

        std::copy(from.begin(), from.end(), m_from.begin());
        m_method.do_step(std::make_pair(rates, jacobian), m_from, 0.0, m_to, step, m_scratch);
        m_method.prepare_dense_output();
        Attempt result{toState(m_to), {}, toState(m_scratch)};
        system.rates(time, result.to, result.ratesAtEnd);
        return result;
    }

    State interpolate(double fraction) override {
        m_method.calc_state(fraction, m_scratch, m_from, 0.0, m_to, 1.0);
        State state = toState(m_scratch);

        // Odeint blends the two ends, which would move a coordinate that is held on an edge.
        for (std::size_t i = 0; i < size; ++i)
            if (m_from[i] == m_to[i])
                state[i] = m_from[i];
        return state;
    }

    int errorOrder() const override { return 4; }
    bool isImplicit() const override { return true; }

private:
    static constexpr std::size_t size = std::tuple_size_v<State>;

    Method m_method;
    Vector m_from = Vector(size);
    Vector m_to = Vector(size);
    Vector m_scratch = Vector(size);
};

} // namespace

std::unique_ptr<Stepper> makeImplicitStepper() {
    return std::make_unique<Rosenbrock>();
}

} // namespace gainplane
