#include "core/dynamics/GroupField.h"

#include "core/support/LogNumber.h"

namespace gainplane {

namespace {

// A group that has all but left an action takes it up again from the others, at a rate that grows like 1/xᵢ. No
// step could begin such a return, so beyond e^24 the growth is made linear in wᵢ. What is lost by that is about
// 1e-10 of those who play the action. The zeros of wᵢ′ stay where they are.
constexpr double steepestReturn = 26'489'122'129.84347;

/// Nothing ends a fall toward an edge, and a faster one would overflow wᵢ. It applies once xᵢ has underflowed.
constexpr double fastestDescent = 1e12;
constexpr double underflowDepth = 750;

/// Up to this |wᵢ|, quotients of shares fit into a double. Beyond it they are taken in logarithms.
constexpr double plainDepth = 300;

double logarithmOf(double value) {
    return std::log(value);
}

double logarithmOf(LogNumber value) {
    return value.log;
}

/// A share and its complement, as `double` or as `LogNumber`.
template <class Number>
struct SharePair {
    Number x;
    Number rest;

    static SharePair fromLogOdds(double logOdds) {
        const Share share = Share::fromLogOdds(logOdds);
        if constexpr (std::is_same_v<Number, double>)
            return {share.x, share.rest};
        else
            return {Number::fromLog(share.logX()), Number::fromLog(share.mirrored().logX())};
    }

    SharePair mirrored() const { return {rest, x}; }
};

/// The groups at one moment.
template <class Number>
struct Mixture {
    Mixture(const VectorField& field, const GroupValues& logOdds)
        : whole{Number(field.revision.committed1), Number(field.revision.committed2)} {
        for (std::size_t i = 0; i < field.groups.size(); ++i) {
            const Number size(field.groups[i].size);
            groups[i] = SharePair<Number>::fromLogOdds(logOdds[i]);
            whole = {whole.x + size * groups[i].x, whole.rest + size * groups[i].rest};
        }

        const Number sum = whole.x + whole.rest;
        share = {static_cast<double>(whole.x / sum), static_cast<double>(whole.rest / sum),
                 logarithmOf(whole.x / whole.rest)};
    }

    /// ∂u/∂wᵢ.
    double weightOf(std::size_t i, double size) const {
        return size * static_cast<double>(groups[i].x / whole.x * (groups[i].rest / whole.rest));
    }

    std::array<SharePair<Number>, mostGroups> groups;
    SharePair<Number> whole;
    Share share;
};

template <class Action>
auto withMixture(const VectorField& field, const GroupValues& logOdds, const Action& action) {
    if (std::ranges::all_of(logOdds, [](double value) { return std::abs(value) < plainDepth; }))
        return action(Mixture<double>(field, logOdds));
    return action(Mixture<LogNumber>(field, logOdds));
}

/// A quotient as it counts, and the derivative of that by the quotient's logarithm.
struct Limited {
    template <class Number>
    explicit Limited(Number quotient) : value(static_cast<double>(quotient)), slope(value) {
        constexpr double farthest = 1e100;
        if (value > steepestReturn) {
            slope = steepestReturn;
            value = slope * (1 + std::min(logarithmOf(quotient / Number(steepestReturn)), +farthest));
        }
    }

    double value;
    double slope;
};

/// One of the two terms of wᵢ′, with its derivatives.
struct Inflow {
    double rate = 0;
    double byOwn = 0;
    double byLogOdds = 0; ///< With Δᵢ held.
    double byAdvantage = 0;
};

/// (ρ₁ + μ)/xᵢ. The other term is its mirror image.
template <bool WithSlopes, class Number>
Inflow inflowOf(const Revision& revision, const SharePair<Number>& whole, const SharePair<Number>& own,
                double advantage) {
    constexpr double largest = 1e290;
    const Protocol& protocol = *revision.protocol;
    const auto [toward, away] = scalar::responsesTo(protocol.response, advantage, revision.eta);
    Inflow inflow;
    double byLogarithm = 0;

    if (toward > 0 || protocol.hasNoise()) {
        const Number exposure =
            Number(protocol.exposure.atOne) * whole.x + Number(protocol.exposure.atZero) * whole.rest;

        // A logistic response can balance the quotient, and so is limited together with it.
        const Number within =
            protocol.hasNoise() ? SharePair<Number>::fromLogOdds(advantage / revision.eta).x : Number(1.0);
        const double factor = protocol.hasNoise() ? 1 : toward;
        const Limited quotient(exposure / own.x * within);
        inflow.rate = std::min(factor * quotient.value, +largest);

        if constexpr (WithSlopes) {
            byLogarithm = std::min(factor * quotient.slope, +largest);
            inflow.byLogOdds =
                byLogarithm * protocol.exposure.slope() * static_cast<double>(whole.x * whole.rest / exposure);
            inflow.byAdvantage = protocol.hasNoise() ? quotient.slope * away / revision.eta : quotient.value;
        }
    }

    // This is limited only relative to the fall that it balances, however large the gain is.
    if (revision.mutation > 0) {
        const double scale = 1 + away;
        const Limited quotient(Number(revision.mutation) / Number(scale) / own.x);
        inflow.rate += std::min(scale * quotient.value, +largest);
        byLogarithm += std::min(scale * quotient.slope, +largest);
    }

    if constexpr (WithSlopes)
        inflow.byOwn = -byLogarithm * static_cast<double>(own.rest);
    return inflow;
}

/// wᵢ′ with its derivatives.
template <bool WithSlopes, class Number>
Inflow netInflowOf(const Revision& revision, const SharePair<Number>& whole, const SharePair<Number>& own,
                   double logOdds, double advantage) {
    const Inflow first = inflowOf<WithSlopes>(revision, whole, own, advantage);
    const Inflow second = inflowOf<WithSlopes>(revision, whole.mirrored(), own.mirrored(), -advantage);
    const double rate = first.rate - second.rate;
    if (std::abs(logOdds) > underflowDepth && (logOdds < 0 ? -rate : rate) > fastestDescent &&
        revision.mutation == 0)
        return {std::copysign(fastestDescent, rate)};

    return {rate, first.byOwn + second.byOwn, first.byLogOdds + second.byLogOdds,
            first.byAdvantage + second.byAdvantage};
}

double advantageIn(const GroupTerms& group, const VectorField& field, const Share& share, double gain,
                   const Linear& lever) {
    return scalar::payoffDifference({share.x, share.rest}, gain * group.reach,
                                    group.advantage.value_or(field.advantage), lever)
        .total();
}

} // namespace

Share shareOfWhole(const VectorField& field, const GroupValues& logOdds) {
    return withMixture(field, logOdds, [](const auto& mixture) { return mixture.share; });
}

GroupMotion motionOfGroups(const VectorField& field, const GroupValues& logOdds, double gain, const Linear& lever) {
    return withMixture(field, logOdds, [&](const auto& mixture) {
        GroupMotion motion{mixture.share};
        for (std::size_t i = 0; i < field.groups.size(); ++i) {
            const double advantage = advantageIn(field.groups[i], field, mixture.share, gain, lever);
            motion.rates[i] =
                netInflowOf<false>(field.revision, mixture.whole, mixture.groups[i], logOdds[i], advantage).rate;
            motion.logOddsRate += mixture.weightOf(i, field.groups[i].size) * motion.rates[i];
        }
        return motion;
    });
}

GroupSlopes slopesOfGroups(const VectorField& field, const GroupValues& logOdds, double gain, const Linear& lever) {
    return withMixture(field, logOdds, [&](const auto& mixture) {
        const Share& share = mixture.share;
        GroupSlopes slopes;
        for (std::size_t i = 0; i < field.groups.size(); ++i) {
            const GroupTerms& group = field.groups[i];
            const Inflow net = netInflowOf<true>(field.revision, mixture.whole, mixture.groups[i], logOdds[i],
                                                 advantageIn(group, field, share, gain, lever));
            const double felt = gain * group.reach;
            slopes.byOwn[i] = net.byOwn;
            slopes.byLogOdds[i] =
                net.byLogOdds + net.byAdvantage * scalar::advantageSlope(share, felt,
                                                                         group.advantage.value_or(field.advantage),
                                                                         lever);
            slopes.byLogGain[i] = net.byAdvantage * (felt * lever(share));
            slopes.weights[i] = mixture.weightOf(i, group.size);
        }
        return slopes;
    });
}

GroupValues groupsAtStart(const VectorField& field, const Share& share) {
    const Revision& revision = field.revision;
    double logOdds = share.logOdds;
    if (revision.hasCommitted() && !share.onEdge()) {
        const auto [freeOfFirst, freeOfSecond] = revision.freePartsAt(share);
        if (revision.isBetweenEnds(share))
            logOdds += std::log(freeOfFirst / freeOfSecond);
        else
            logOdds = std::copysign(edgeLogOdds, freeOfFirst - freeOfSecond);
    }

    GroupValues values{};
    std::fill_n(values.begin(), field.groups.size(), revision.logOddsAtStart(logOdds));
    return values;
}

} // namespace gainplane
