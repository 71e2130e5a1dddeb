// Compiled for doubles and for vectors: see core/simd/Scalar.h.

/// r(Δ) and r(−Δ).
struct Responses {
    Real forFirst;
    Real forSecond;
};

inline Responses responsesTo(Response response, Real advantage, Real eta) {
    if (response == Response::Proportional)
        return {max(advantage, 0.0), max(-advantage, 0.0)};
    if (response == Response::Step)
        return {choose(advantage > 0.0, 1.0, 0.0), choose(advantage < 0.0, 1.0, 0.0)};

    const Share logistic = Share::fromLogOdds(advantage / eta);
    return {logistic.x, logistic.rest};
}

/// With the exposure α·x + β·(1−x) and the rate of mutation μ, x′ = (1−x)·(ρ₁ + μ) − x·(ρ₂ + μ) becomes
///
///     u′ = α·(r(Δ) − r(−Δ)) + e^−u·(β·r(Δ) + μ) − e^u·(β·r(−Δ) + μ).
///
/// The last two terms lead away from the edges. They vanish for imitators who do not mutate.
inline Real logOddsRate(const Protocol& protocol, bool mutates, const Share& share, const Responses& ready,
                        Real mutation) {
    const Real byMeeting = protocol.exposure.atOne * (ready.forFirst - ready.forSecond);
    if (protocol.imitates() && !mutates)
        return byMeeting;

    const Real toFirst = protocol.exposure.atZero * ready.forFirst + mutation;
    const Real toSecond = protocol.exposure.atZero * ready.forSecond + mutation;
    return byMeeting + (toFirst * share.rest * share.rest - toSecond * share.x * share.x) / (share.x * share.rest);
}
