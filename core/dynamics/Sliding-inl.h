// Generic in its number type: see core/simd/Scalar.h.

/// ∂Δ/∂u = x(1−x)·(D′ + g·W′).
inline Real advantageSlope(const Share& share, Real gain, const Linear& game, const Linear& lever) {
    const Real spread = share.x * share.rest;
    return spread * (game.atOne - game.atZero) + (spread * gain) * (lever.atOne - lever.atZero);
}

/// The u′ that keeps Δ where it is, given v′: from Δ′ = ∂Δ/∂u·u′ + ∂Δ/∂v·v′ = 0, where ∂Δ/∂v = g·W.
inline Real slidingRate(const Share& share, Real gain, const Linear& game, const Linear& lever, Real logGainRate) {
    return -gain * (lever.atOne * share.x + lever.atZero * share.rest) * logGainRate /
           advantageSlope(share, gain, game, lever);
}
