// Compiled for doubles and for vectors: see core/support/Scalar.h.

/// ln(m·2^k) for m in [1, 2), by the series of 2·artanh((m − 1)/(m + 1)).
inline Real logOfParts(Real mantissa, Real twos) {
    const Mask isHigh = mantissa > std::numbers::sqrt2;
    const Real centred = choose(isHigh, 0.5 * mantissa, mantissa);
    const Real ratio = (centred - 1.0) / (centred + 1.0);
    const Real square = ratio * ratio;

    Real sum = 0.0;
#pragma GCC unroll 10
    for (int power = 19; power > 0; power -= 2)
        sum = sum * square + 2.0 / power;
    return ratio * sum + choose(isHigh, twos + 1.0, twos) * std::numbers::ln2;
}
