// The adaptation law g′ = ψ(x)·g, with ψ = φ − σ. A family is φ = p·shape(x), and the shapes are stated for a
// controller that favours action 2.

using RateParameters = RateParametersOf<Real>;
using Shape = Real (*)(const Share&, const RateParameters&);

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

/// Every family's shape stands here, so that each number type finds its own version at the same index.
[[maybe_unused]] inline constexpr std::array shapes{thresholdShape, powerShape,   proportionalShape, saturatedShape,
                                                    cubicShape,     pivotedShape, constantShape};

/// ψ of a family, when the population is at this share. A controller that favours action 1 reads the family in
/// 1 − x, and its parameters then hold 1 − x̄.
inline Real gainRate(Shape shape, bool isMirrored, const Share& share, const RateParameters& rate) {
    return rate.p * shape(isMirrored ? share.mirrored() : share, rate) - rate.decay;
}
