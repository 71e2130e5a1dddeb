#pragma once

#include <array>

namespace gainplane {

/// One coordinate over one step, as a polynomial in the fraction of the step.
class Quartic {
public:
    /// Dormand and Prince's form: the ends, the velocities there times the step size, and the bulge in the middle.
    static Quartic fromEnds(double from, double to, double riseFrom, double riseTo, double quarticTerm);

    /// Through the values at 0, ¼, ½, ¾ and 1.
    static Quartic through(const std::array<double, 5>& values);

    double operator()(double at) const {
        return m_terms[0] + at * (m_terms[1] + at * (m_terms[2] + at * (m_terms[3] + at * m_terms[4])));
    }

    /// Where the slope is 0, given that it has opposite signs at the ends.
    double turn() const { return derivative().crossing(0, 0); }

    /// Where the value passes `level`, given that it does so once between `from` and the end.
    double crossing(double level, double from) const;

private:
    explicit Quartic(const std::array<double, 5>& terms) : m_terms(terms) {}

    Quartic derivative() const { return Quartic({m_terms[1], 2 * m_terms[2], 3 * m_terms[3], 4 * m_terms[4], 0}); }

    std::array<double, 5> m_terms;
};

} // namespace gainplane
