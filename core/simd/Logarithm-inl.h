// Generic in its number type: see core/simd/Scalar.h.

/// The number (1 + ratio)/(1 − ratio)·2^twos, with a ratio below 0.172 in size.
struct Reduced {
    Real ratio;
    Real twos;
};

/// Brings mantissa·2^twos into that form, for a mantissa in [1, 2).
inline Reduced reduceForLog(Real mantissa, Real twos) {
    const Mask isHigh = mantissa > std::numbers::sqrt2;
    const Real centre = choose(isHigh, 2.0, 1.0);
    return {(mantissa - centre) / (mantissa + centre), twos + (centre - 1.0)};
}

/// By the series of 2·artanh(ratio), summed in pairs (Estrin's scheme) so that few operations wait for each other.
inline Real logOf(const Reduced& number) {
    const Real square = number.ratio * number.ratio;
    const Real fourth = square * square;
    const Real eighth = fourth * fourth;

    const Real low = (2.0 + square * (2.0 / 3)) + fourth * (2.0 / 5 + square * (2.0 / 7));
    const Real middle = (2.0 / 9 + square * (2.0 / 11)) + fourth * (2.0 / 13 + square * (2.0 / 15));
    const Real high = 2.0 / 17 + square * (2.0 / 19);
    return number.ratio * (low + eighth * (middle + eighth * high)) + number.twos * std::numbers::ln2;
}
