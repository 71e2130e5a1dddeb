#include "core/ode/Rosenbrock.h"

#include "core/support/Tolerances.h"

#include <algorithm>
#include <boost/numeric/odeint/stepper/rosenbrock4.hpp>

namespace gainplane::ode {

namespace {

using Method = boost::numeric::odeint::rosenbrock4<double>;
using Vector = Method::state_type;

/// A system that depends on the time gets that as one more coordinate, its clock, since Odeint's own terms in
/// ∂f/∂t do not have the method's order.
class OdeintRosenbrock final : public Rosenbrock {
public:
    OdeintRosenbrock(std::size_t dimension, bool isAutonomous)
        : m_dimension(dimension), m_hasClock(!isAutonomous), m_from(dimension + (m_hasClock ? 1 : 0), 0.0),
          m_to(m_from), m_scratch(m_from) {}

    void step(const Equations& system, double time, const double* from, double size, double* to,
              double* error) override {
        const auto rates = [&](const Vector& state, Vector& result, double) {
            system.rates(m_hasClock ? time + state[m_dimension] : time, &state[0], &result[0]);
            if (m_hasClock)
                result[m_dimension] = 1;
        };

        const auto jacobian = [&](const Vector&, Method::matrix_type& result, double, Vector& byTime) {
            result.clear();
            byTime.clear();
            for (std::size_t row = 0; row < m_dimension; ++row)
                std::copy_n(system.rowOfJacobian(row), m_dimension, &result(row, 0));
            if (!m_hasClock)
                return;

            // The column of the clock is a forward difference. `to` and `error` are still free to hold the rates.
            const double later = time + std::max(1e-6 * size, formulaRounding * (1 + time));
            system.rates(time, from, to);
            system.rates(later, from, error);
            for (std::size_t row = 0; row < m_dimension; ++row)
                result(row, m_dimension) = (error[row] - to[row]) / (later - time);
        };

        std::copy_n(from, m_dimension, m_from.begin());
        m_method.do_step(std::make_pair(rates, jacobian), m_from, 0.0, m_to, size, m_scratch);
        m_method.prepare_dense_output();
        std::copy_n(m_to.begin(), m_dimension, to);
        std::copy_n(m_scratch.begin(), m_dimension, error);
    }

    void interpolate(double fraction, double* state) override {
        m_method.calc_state(fraction, m_scratch, m_from, 0.0, m_to, 1.0);

        // Odeint blends the two ends, which would move a coordinate that is held in place.
        for (std::size_t i = 0; i < m_dimension; ++i)
            state[i] = m_from[i] == m_to[i] ? m_from[i] : m_scratch[i];
    }

private:
    std::size_t m_dimension;
    bool m_hasClock;
    Method m_method;
    Vector m_from;
    Vector m_to;
    Vector m_scratch;
};

} // namespace

std::unique_ptr<Rosenbrock> makeRosenbrock(std::size_t dimension, bool isAutonomous) {
    return std::make_unique<OdeintRosenbrock>(dimension, isAutonomous);
}

} // namespace gainplane::ode
