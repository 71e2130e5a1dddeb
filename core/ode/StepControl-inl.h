// Generic in its number type: see core/simd/Scalar.h.

/// An error, over the tolerance, that stands for a step that cannot be used at all. The next try is 0.3 as long.
inline constexpr double unusableStep = 200;

/// The first step is short against the time in which the fastest coordinate changes by 1.
inline Real firstStepSize(Real fastestRate) {
    return 0.02 / max(fastestRate, 1.0);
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
