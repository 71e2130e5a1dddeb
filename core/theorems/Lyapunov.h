#pragma once

#include "core/theorems/IdealLoop.h"

namespace gainplane {

/// V(x, g) = ∫ −ψ(z) / (z(1−z)W(z)) dz from x̄ to x, plus (g − ḡ) − ḡ·ln(g/ḡ). Along solutions V′ has the sign of
/// k = D′ + ḡ·W′. See "Proof of the extensions" in docs/guarantees.md.
class Lyapunov {
public:
    /// None unless the loop is ideal, a fixed matrix balances the game at the target, and −ψ/W has the sign of
    /// x − x̄.
    static std::optional<Lyapunov> of(const Model& model);

    /// Whether `of` gives one. It is much quicker, since it tabulates nothing.
    static bool existsFor(const Model& model);

    double restingGain() const { return m_restingGain; }
    double operator()(const Point& point) const;

    /// The closed curve V = `level`, from its leftmost point over the top and back.
    std::vector<Point> levelCurve(double level) const;

private:
    Lyapunov(const Model& model, double restingGain);

    double integrand(double logOdds) const;
    double integral(double from, double to) const;
    double sharePart(double logOdds) const;

    VectorField m_field;
    double m_centre; ///< x̄ in log-odds.
    double m_restingGain;
    std::vector<double> m_table; ///< The integral, at evenly spaced log-odds around the centre.
    std::vector<double> m_slopes;
    std::vector<double> m_cuts; ///< The features of φ, at which the quadrature is split.
};

/// The p at which the approach to a set point turns from monotone to oscillating, where there is one.
std::optional<double> criticalP(const IdealLoop& loop);

} // namespace gainplane
