#pragma once

#include <array>
#include <cmath>

namespace gainplane {

/// One coordinate over one step, as a polynomial in the fraction of the step.
class Quartic {
public:
    /// Dormand and Prince's form: the ends, the velocities there times the step size, and the bulge in the middle.
    static Quartic fromEnds(double from, double to, double riseFrom, double riseTo, double quarticTerm) {
        const double rise = to - from;
        const double bend = riseFrom - rise;
        const double twist = rise - riseTo - bend;

        return Quartic({from, riseFrom, twist + quarticTerm - bend, -twist - 2 * quarticTerm, quarticTerm});
    }

    /// Through the values at 0, ¼, ½, ¾ and 1.
    static Quartic through(const std::array<double, 5>& values);

    double operator()(double at) const {
        return m_terms[0] + at * (m_terms[1] + at * (m_terms[2] + at * (m_terms[3] + at * m_terms[4])));
    }

    /// The same curve from 0 to this fraction, as a polynomial in the fraction of that part.
    Quartic upTo(double end) const {
        const double square = end * end;
        return Quartic({m_terms[0], m_terms[1] * end, m_terms[2] * square, m_terms[3] * (square * end),
                        m_terms[4] * (square * square)});
    }

    Quartic derivative() const { return Quartic({m_terms[1], 2 * m_terms[2], 3 * m_terms[3], 4 * m_terms[4], 0}); }

    /// True only if it rises all the way from 0 to 1, or falls. It can be false for one that nearly turns.
    bool isMonotone() const {
        return std::abs(m_terms[1]) >
               2 * std::abs(m_terms[2]) + 3 * std::abs(m_terms[3]) + 4 * std::abs(m_terms[4]);
    }

    /// Where the slope is 0, given that it has opposite signs at the ends.
    double turn() const { return derivative().crossing(0, 0); }

    /// Where the value passes `level`, given that it does so once between `from` and the end.
    double crossing(double level, double from) const;

private:
    explicit Quartic(const std::array<double, 5>& terms) : m_terms(terms) {}

    std::array<double, 5> m_terms;
};

} // namespace gainplane
