// Compiled for doubles and for vectors: see core/simd/Scalar.h.

/// Δ = D(x) + g·W(x): what action 1 earns over action 2, the incentive included.
///
/// The gain meets x and 1 − x first, since those products stay moderate when it is huge. A sum that is only the
/// rounding of a cancellation counts as 0, or such a gain would amplify it.
inline Real payoffAdvantage(const Share& share, Real gain, const Linear& game, const Linear& lever) {
    constexpr double rounding = 4e-16;

    const Real againstOnes = game.atOne * share.x + lever.atOne * (gain * share.x);
    const Real againstTwos = game.atZero * share.rest + lever.atZero * (gain * share.rest);
    const Real sum = againstOnes + againstTwos;

    return choose(abs(sum) < rounding * abs(againstOnes), 0.0, sum);
}

/// ψ = p·shape − σ, for a family.
inline Real gainGrowthRate(Real shape, const RateParameters& rate, Real decay) {
    return rate.p * shape - decay;
}
