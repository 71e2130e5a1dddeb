// Generic in its number type: see core/simd/Scalar.h.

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
