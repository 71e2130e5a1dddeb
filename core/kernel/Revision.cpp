#include "core/kernel/Revision.h"

#include "core/support/Numerics.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace gainplane {

namespace {

// Where people take up an action that nobody plays, u′ grows like 1/x, without bound. No step could begin such a
// departure. So beyond e^40 the growth is made linear in |u|, which delays the departure by under 1e-15 time
// units; or by 1e-7 where Δ itself only sets in, while x is still below 1e-14. The zeros of u′ stay where they are.
constexpr double steepestExponent = 40;

/// Without mutation nothing ends a fall toward an edge, and a faster one would overflow u. It takes 1e-9 time
/// units at this rate for x to underflow.
constexpr double fastestFall = 1e12;

constexpr double largestRate = 1e300;

struct ValueAndSlope {
    double value = 0;
    double slope = 0;
};

/// e^exponent, continued along its tangent.
ValueAndSlope limitedExp(double exponent) {
    constexpr double farthest = 1e100; // stands in for the edge itself
    const double slope = std::exp(std::min(exponent, steepestExponent));
    return {slope * (1 + std::clamp(exponent - steepestExponent, 0.0, farthest)), slope};
}

struct Pace {
    double rate = 0;
    Revision::Slopes slopes;
};

/// The terms of scalar::logOddsRate at a share below 1/2, taken in logarithms since x may have underflowed.
Pace paceNearZero(const Revision& revision, const Share& share, double advantage) {
    const auto& [protocol, eta, mutation, committed1, committed2] = revision;
    const double depth = -share.logOdds;
    const auto [beta, alpha] = protocol->exposure;
    const auto [toward, away] = scalar::responsesTo(protocol->response, advantage, eta);
    const double odds = std::exp(-depth);

    // The slopes of r(Δ) and −r(−Δ).
    double towardSlope = protocol->hasNoise() ? toward * away / eta : 0;
    double awaySlope = towardSlope;
    if (protocol->response == Response::Proportional) {
        towardSlope = (1 + sign(advantage)) / 2.0;
        awaySlope = 1 - towardSlope;
    }

    Pace pace{-alpha * away - odds * (beta * away + mutation),
              {(alpha + odds * beta) * awaySlope, -odds * (beta * away + mutation)}};
    if (pace.rate < -fastestFall && depth > steepestExponent && mutation == 0 && !protocol->imitates())
        pace = {-fastestFall, {}};

    // Only the free part of those on an action leaves it. Each such part varies with u too.
    const std::array<double, 2> free = revision.freePartsAt(share);
    const double freeOfSecond = free[1];
    const double slopeOfSecond = -revision.committed2 * odds;
    if (revision.hasCommitted()) {
        const double slopeOfFirst = (1 - free[0]) * share.rest;
        pace = {
            free[0] * pace.rate + (freeOfSecond - free[0]) * mutation,
            {free[0] * pace.slopes.byAdvantage,
             free[0] * pace.slopes.byLogOdds + slopeOfFirst * (pace.rate - mutation) + slopeOfSecond * mutation}};
    }

    const auto add = [&](double rate, double byAdvantage, double byDepth) {
        pace.rate += freeOfSecond * rate;
        pace.slopes.byAdvantage += freeOfSecond * byAdvantage;
        pace.slopes.byLogOdds += slopeOfSecond * std::min(rate, largestRate) - freeOfSecond * byDepth;
    };

    add(alpha * toward, alpha * towardSlope, 0);
    if (beta != 0 && protocol->hasNoise()) {
        const auto [value, slope] = limitedExp(Share::fromLogOdds(advantage / eta).logX() + depth);
        add(beta * value, beta * slope * away / eta, beta * slope);
    } else if (beta != 0) {
        const auto [value, slope] = limitedExp(depth);
        add(beta * toward * value, beta * towardSlope * value, beta * toward * slope);
    }

    // Limited only relative to the fall that it balances, however large the gain is.
    if (mutation > 0) {
        const double scale = 1 + away;
        const auto [value, slope] = limitedExp(std::log(mutation) - std::log(scale) + depth);
        add(scale * value, 0, scale * slope);
    }

    pace.rate = std::min(pace.rate, largestRate);
    return pace;
}

/// The parts of x′ = toFirst·r(Δ) − toSecond·r(−Δ) + drift, where the drift is that of mutation.
struct Flows {
    double toFirst = 0;
    double toSecond = 0;
    double drift = 0;
};

Flows flowsAt(const Revision& revision, const Share& share) {
    const double freeOnFirst = share.x - revision.committed1;
    const double freeOnSecond = share.rest - revision.committed2;
    return {freeOnSecond * scalar::switchingRate(*revision.protocol, share.x, share.rest, 1),
            freeOnFirst * scalar::switchingRate(*revision.protocol, share.rest, share.x, 1),
            revision.mutation * (freeOnSecond - freeOnFirst)};
}

/// The mirror turns u′, Δ and u alike, so it leaves the slopes as they are.
Pace paceAt(const Revision& revision, const Share& share, double advantage) {
    if (share.logOdds < 0)
        return paceNearZero(revision, share, advantage);

    const Pace mirrored = paceNearZero(revision.mirrored(), share.mirrored(), -advantage);
    return {-mirrored.rate, mirrored.slopes};
}

} // namespace

double Revision::shareRate(const Share& share, double advantage) const {
    const Flows flows = flowsAt(*this, share);
    const scalar::Responses responses = scalar::responsesTo(protocol->response, advantage, eta);
    return flows.toFirst * responses.forFirst - flows.toSecond * responses.forSecond + flows.drift;
}

bool Revision::isBetweenEnds(const Share& share) const {
    return (committed1 == 0 || share.x > committed1 * (1 + sumRounding)) &&
           (committed2 == 0 || share.rest > committed2 * (1 + sumRounding));
}

/// Beyond the ends, where a trial step can stray, one part is negative, and so leads back.
std::array<double, 2> Revision::freePartsAt(const Share& share) const {
    constexpr double farthestBeyond = -1e6;
    const auto freePart = [](double committed, double playing) {
        return committed > 0 ? std::max(1 - committed / playing, +farthestBeyond) : 1;
    };
    return {freePart(committed1, share.x), freePart(committed2, share.rest)};
}

double Revision::generalRate(const Share& share, double advantage) const {
    if (!keepsEdges() && std::abs(share.logOdds) > steepestExponent)
        return paceAt(*this, share, advantage).rate;

    const scalar::Responses responses = scalar::responsesTo(protocol->response, advantage, eta);
    const double ofAll = scalar::logOddsRate(*protocol, mutation > 0, share, responses, mutation);
    if (!hasCommitted())
        return ofAll;
    return ofAll - scalar::logOddsRateOfCommitted(*protocol, share, responses, mutation, committed1, committed2);
}

Revision::Slopes Revision::slopes(const Share& share, double advantage) const {
    return isLinear() ? Slopes{protocol->exposure.atOne, 0} : paceAt(*this, share, advantage).slopes;
}

double Revision::restingAdvantage(const Share& share) const {
    if (restsAtTies())
        return 0;

    const auto [freeOfFirst, freeOfSecond] = freePartsAt(share);
    if (freeOfFirst <= 0 || freeOfSecond <= 0)
        return std::copysign(std::numeric_limits<double>::infinity(), freeOfFirst - freeOfSecond);
    if (mutation == 0) {
        // An imitator's two exposures cancel the odds, also on an edge.
        const double bias =
            protocol->imitates()
                ? 0
                : share.logOdds + std::log(protocol->exposure(share.mirrored()) / protocol->exposure(share));
        return eta * (bias + std::log(freeOfFirst / freeOfSecond));
    }

    const auto [toFirst, toSecond, drift] = flowsAt(*this, share);
    if (protocol->response == Response::Proportional)
        return -drift / (drift > 0 ? toSecond : toFirst);

    // The other responses are at most 1, which may not be enough against mutation.
    if (toSecond < drift || toFirst < -drift)
        return std::copysign(std::numeric_limits<double>::infinity(), -drift);

    return protocol->hasNoise() ? eta * std::log((toSecond - drift) / (toFirst + drift)) : 0;
}

double Revision::leastRestingShare() const {
    if (mutation == 0 || protocol->response == Response::Proportional)
        return committed1;

    return findZero([this](double x) { return shareRate(Share::of(x), -largestRate); },
                    {committed1, shares().middle()});
}

} // namespace gainplane
