// Generic in its number type: see core/simd/Scalar.h.

// Cheap tests for the few steps whose dense output a measure needs.

/// The gain turns from rising to falling.
inline Mask mayPeak(Real logGainRateFrom, Real logGainRateTo) {
    return logGainRateFrom > 0.0 && logGainRateTo < 0.0;
}

inline Mask isOutside(Real value, Real low, Real high) {
    return value < low || value > high;
}

/// The step ends inside the band, and either starts outside it or turns: the crest of an oscillation can leave the
/// band and come back within one step. A rise is a velocity times the step size.
inline Mask mayEnterBand(Real from, Real to, Real riseFrom, Real riseTo, Real low, Real high) {
    const Mask mayCrestOutside = riseFrom * riseTo < 0.0 && isOutside(from + riseFrom, low, high);

    return !isOutside(to, low, high) && (isOutside(from, low, high) || mayCrestOutside);
}
