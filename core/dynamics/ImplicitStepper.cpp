// Compiled as C++17: rosenbrock4 needs uBLAS, which in Boost 1.74 calls allocator members that C++20 removed.

#include "core/dynamics/Stepper.h"

#include <boost/numeric/odeint/stepper/rosenbrock4.hpp>

#include <algorithm>

namespace gainplane {

namespace {

using Method = boost::numeric::odeint::rosenbrock4<double>;
using Vector = Method::state_type;

State toState(const Vector& vector) {
    return {vector[0], vector[1], vector[2], vector[3]};
}

constexpr std::size_t size = std::tuple_size_v<State>;

/// A system that depends on the time gets that as one more coordinate, since Odeint's own terms in ∂f/∂t do not
/// have the method's order.
class Rosenbrock final : public Stepper {
public:
    explicit Rosenbrock(bool isAutonomous)
        : m_from(isAutonomous ? size : size + 1, 0.0), m_to(m_from), m_scratch(m_from) {}

    TrialStep attempt(const OdeSystem& system, double time, const State& from, const State& /*rates*/,
                      double step) override {
        const bool hasClock = m_from.size() > size;
        const auto rates = [&](const Vector& state, Vector& result, double) {
            State values{};
            system.rates(hasClock ? time + state[size] : time, toState(state), values);
            std::copy(values.begin(), values.end(), result.begin());
            if (hasClock)
                result[size] = 1;
        };

        const auto jacobian = [&](const Vector&, Method::matrix_type& result, double, Vector& byTime) {
            const StateJacobian values = system.jacobian(time, from);
            const State byClock = hasClock ? slopeInTime(system, time, from, step) : State();
            result.clear();
            byTime.clear();

            for (std::size_t row = 0; row < size; ++row)
                for (std::size_t column = 0; column < m_from.size(); ++column)
                    result(row, column) = column < size ? values[row][column] : byClock[row];
        };

        std::copy(from.begin(), from.end(), m_from.begin());
        m_method.do_step(std::make_pair(rates, jacobian), m_from, 0.0, m_to, step, m_scratch);
        m_method.prepare_dense_output();
        TrialStep result{toState(m_to), {}, toState(m_scratch)};
        system.rates(time + step, result.to, result.ratesAtEnd);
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
    static State slopeInTime(const OdeSystem& system, double time, const State& state, double step) {
        const double later = time + std::max(1e-6 * step, 1e-14 * (1 + time));
        State before{};
        State after{};
        system.rates(time, state, before);
        system.rates(later, state, after);

        for (std::size_t i = 0; i < size; ++i)
            after[i] = (after[i] - before[i]) / (later - time);
        return after;
    }

    Method m_method;
    Vector m_from;
    Vector m_to;
    Vector m_scratch;
};

} // namespace

std::unique_ptr<Stepper> makeImplicitStepper(bool isAutonomous) {
    return std::make_unique<Rosenbrock>(isAutonomous);
}

} // namespace gainplane
