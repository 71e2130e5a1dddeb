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

/// The terms of scalar::logOddsRate at u = −depth, taken in logarithms since x may have underflowed.
Pace paceNearZero(const Revision& revision, double depth, double advantage) {
    const auto& [protocol, eta, mutation] = revision;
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

    const auto add = [&pace](double rate, double byAdvantage, double byDepth) {
        pace.rate += rate;
        pace.slopes.byAdvantage += byAdvantage;
        pace.slopes.byLogOdds -= byDepth;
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
    return {share.rest * scalar::switchingRate(*revision.protocol, share.x, share.rest, 1),
            share.x * scalar::switchingRate(*revision.protocol, share.rest, share.x, 1),
            revision.mutation * (share.rest - share.x)};
}

} // namespace

double Revision::shareRate(const Share& share, double advantage) const {
    const Flows flows = flowsAt(*this, share);
    const scalar::Responses responses = scalar::responsesTo(protocol->response, advantage, eta);
    return flows.toFirst * responses.forFirst - flows.toSecond * responses.forSecond + flows.drift;
}

double Revision::generalRate(const Share& share, double advantage) const {
    if (keepsEdges() || std::abs(share.logOdds) <= steepestExponent)
        return scalar::logOddsRate(*protocol, mutation > 0, share,
                                   scalar::responsesTo(protocol->response, advantage, eta), mutation);

    const double side = share.logOdds < 0 ? 1 : -1;
    return side * paceNearZero(*this, std::abs(share.logOdds), side * advantage).rate;
}

Revision::Slopes Revision::slopes(const Share& share, double advantage) const {
    if (isLinear())
        return {protocol->exposure.atOne, 0};

    // The mirror turns u′, Δ and u alike, so it leaves the slopes as they are.
    return paceNearZero(*this, std::abs(share.logOdds), share.logOdds < 0 ? advantage : -advantage).slopes;
}

double Revision::restingAdvantage(const Share& share) const {
    if (restsAtTies())
        return 0;
    if (mutation == 0)
        return eta * (share.logOdds + std::log(protocol->exposure(share.mirrored()) / protocol->exposure(share)));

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
        return 0;

    return findZero([this](double x) { return shareRate(Share::of(x), -largestRate); }, {0, 0.5});
}

} // namespace gainplane
