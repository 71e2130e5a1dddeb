// Compiled for doubles and for vectors: see core/simd/Scalar.h.

// A family is φ = p·shape(x). The shapes are stated for a controller that favours action 2.

inline Real thresholdShape(const Share& share, const RateParameters& rate) {
    return share.power(rate.q) - rate.deltaToQ;
}

inline Real powerShape(const Share& share, const RateParameters& rate) {
    return share.power(rate.q);
}

inline Real proportionalShape(const Share& share, const RateParameters& rate) {
    return share.x - rate.target;
}

inline Real saturatedShape(const Share& share, const RateParameters& rate) {
    return atan(share.x - rate.target);
}

inline Real cubicShape(const Share& share, const RateParameters& rate) {
    const Real error = share.x - rate.target;
    return error * error * error;
}

inline Real pivotedShape(const Share& share, const RateParameters& rate) {
    return (share.x - rate.pivot) * (share.x - rate.target);
}

inline Real constantShape(const Share& /*share*/, const RateParameters& /*rate*/) {
    return 0.0;
}

/// The lanes have a kernel for each of these. A family with another shape is swept one run at a time.
inline constexpr std::array shapes{thresholdShape, powerShape,   proportionalShape, saturatedShape,
                                   cubicShape,     pivotedShape, constantShape};
