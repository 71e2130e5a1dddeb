// Revision protocols and their mean dynamics, as in Sandholm, Population Games and Evolutionary Dynamics.

/// r(Δ) and r(−Δ), which say how readily people take up the first action and the second.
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

/// The logistic response as one person's choice. With a standard logistic variate z, the event Δ > η·z has the
/// probability 1/(1 + e^(−Δ/η)). The difference is a sum over so many opponents.
inline Mask logitChoosesFirst(const PayoffDifference& difference, Real opponents, Real eta, Real variate) {
    return difference.exceeds(eta * variate * opponents);
}

/// ρ = exposure·r is the rate at which someone switches to an action, which the share `playing` plays and the share
/// `others` does not. Mutation comes on top of it.
inline Real switchingRate(const Protocol& protocol, Real playing, Real others, Real response) {
    const auto [atZero, atOne] = protocol.exposure;
    if (atZero == atOne)
        return atOne * response;
    return (atOne * playing + atZero * others) * response;
}

/// The mean dynamics x′ = (1−x)·(ρ₁ + μ) − x·(ρ₂ + μ) in log-odds. With the exposure α·x + β·(1−x), it is
///
///     u′ = α·(r(Δ) − r(−Δ)) + e^−u·(β·r(Δ) + μ) − e^u·(β·r(−Δ) + μ).
///
/// The last two terms lead away from the edges. They vanish for imitators who do not mutate, and the first is then
/// the replicator equation, exact however near x is to an edge.
inline Real logOddsRate(const Protocol& protocol, bool mutates, const Share& share, const Responses& responses,
                        Real mutation) {
    const Real byMeeting = protocol.exposure.atOne * (responses.forFirst - responses.forSecond);
    if (protocol.imitates() && !mutates)
        return byMeeting;

    const Real toFirst = protocol.exposure.atZero * responses.forFirst + mutation;
    const Real toSecond = protocol.exposure.atZero * responses.forSecond + mutation;
    return byMeeting + (toFirst * share.rest * share.rest - toSecond * share.x * share.x) / (share.x * share.rest);
}

/// `logOddsRate` lets everyone switch. This is what that adds to u′ for the shares who are committed to the first
/// and to the second action, and so must be taken off again: (z₂·(ρ₁ + μ) − z₁·(ρ₂ + μ)) / (x·(1−x)).
inline Real logOddsRateOfCommitted(const Protocol& protocol, const Share& share, const Responses& responses,
                                   Real mutation, Real committed1, Real committed2) {
    const Real toFirst = switchingRate(protocol, share.x, share.rest, responses.forFirst) + mutation;
    const Real toSecond = switchingRate(protocol, share.rest, share.x, responses.forSecond) + mutation;
    return (committed2 * toFirst - committed1 * toSecond) / (share.x * share.rest);
}
