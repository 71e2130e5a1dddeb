// Generic in its number type: see core/simd/Scalar.h.

/// An error, over the tolerance, that stands for a step that cannot be used at all. The next try is 0.3 as long.
inline constexpr double unusableStep = 200;

/// Short against the time in which either coordinate changes by 1.
inline Real firstStepSize(Real logOddsRate, Real logGainRate) {
    return 0.02 / max(max(abs(logOddsRate), abs(logGainRate)), 1.0);
}

/// An error in u or v is a relative error in x or g, so it counts absolutely, until the value is so large that
/// rounding would not allow that.
inline Real errorInLogarithm(Real error, Real value) {
    return abs(error) / (1.0 + 0.01 * abs(value));
}

/// The effort is a plain quadrature, for which the embedded estimate overstates the error by far.
inline Real errorInEffort(Real error, Real effort) {
    constexpr double slack = 30;
    return abs(error) / (slack * abs(effort) + 1e-300);
}

/// Far out in log-odds the field is constant, so a long step could leap over the whole interior and see no error.
/// A step toward the interior may cover three quarters of the way, and cross it only from within |u| ≤ 2.
inline Mask leapsOverInterior(Real from, Real to) {
    const Mask crosses = from * to <= 0.0;
    const Real nearest = choose(crosses, 0.0, min(abs(from), abs(to)));

    return abs(from) > 2.0 + 4.0 * nearest || (crosses && abs(to) > 2.0);
}

/// The next step size over the last, from its error over the tolerance, which grows with this power of the size:
///
///     factor = safety · error^(−1/order)     (Hairer, Nørsett and Wanner, Solving ODEs I, II.4)
inline Real stepFactor(Real error, double order) {
    constexpr double safety = 0.85;
    constexpr double leastFactor = 0.1;
    constexpr double greatestFactor = 8;

    return min(max(safety * pow(error + 1e-30, -1 / order), leastFactor), greatestFactor);
}

/// Events that follow each other closely need steps as short as their spacing, to be located well.
inline Real stepAfterEvent(Real proposed, Real cutStep) {
    constexpr double mostShrinking = 0.05; // a cut just after a step's start says little
    return min(max(2.0 * cutStep, mostShrinking * proposed), proposed);
}
