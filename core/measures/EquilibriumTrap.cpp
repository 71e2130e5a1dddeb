#include "core/measures/EquilibriumTrap.h"

#include "core/dynamics/LoopStability.h"
#include "core/measures/GroupTrap.h"
#include "core/support/Numerics.h"
#include "core/support/Tolerances.h"

#include <limits>

namespace gainplane {

namespace {

/// About as far as the field can be taken as linear, in u and in v.
constexpr double linearRoom = 0.02;
constexpr double linearRoomInGain = 0.01;

/// The part of the room that the estimated motion may use. The rest covers what the estimate leaves out.
constexpr double safety = 0.25;

double roomIn(const Range& range, double value) {
    return std::min(value - range.low, range.high - value);
}

/// Whether the run circles a stable equilibrium on a jump or cusp of ψ so closely that it stays well inside the
/// band.
///
/// There u″ ≈ gW·ψ, so ∫|ψ| du + u′²/(2|gW|) is an energy, which damping lowers. The run stays within a room
/// around the root if it has less energy than it takes to reach either side of it.
bool restsNearFeature(const VectorField& field, const Point& point, const Range& band) {
    const Share share = point.share();
    const Point slopes = field.slopes(share, point.gain());
    const double control = slopes.v;
    const double velocity = field.logOddsRate(share, point.gain());
    const bool isDamped = slopes.u < 0;
    if (field.rate.features().isEmpty() || !isDamped || !(std::abs(velocity) < 0.1 * std::abs(control)))
        return false;

    const auto restoring = [&](double u) { return -sign(control) * field.rate(Share::fromLogOdds(u)); };
    const double room = std::min(roomIn(band, point.u), linearRoom) * safety;
    if (!(restoring(point.u - room) < 0 && restoring(point.u + room) > 0))
        return false;

    const double root = findZero(restoring, {point.u - room, point.u + room});
    std::vector<double> places{point.u, root - room, root - room / 2, root + room / 2, root + room};
    for (const Share& sample : field.rate.features().samplePoints())
        places.push_back(sample.logOdds);

    double strongestInside = 0;
    double weakestOutside = std::numeric_limits<double>::infinity();
    for (const double u : places) {
        const double distance = std::abs(u - root);
        if (distance < sumRounding || distance > room + sumRounding)
            continue;

        const double strength = sign(u - root) * restoring(u);
        if (!(strength > 0))
            return false;
        if (distance <= std::abs(point.u - root))
            strongestInside = std::max(strongestInside, strength);
        if (distance >= room / 2 - sumRounding)
            weakestOutside = std::min(weakestOutside, strength);
    }

    const double energy =
        strongestInside * std::abs(point.u - root) + velocity * velocity / (2 * std::abs(control));
    return energy < weakestOutside * room / 2;
}

/// Around an equilibrium, with the damping γ = −∂u′/∂u and c = ∂u′/∂v, which for the replicator is g·W,
///
///     u′ = −γ·δu + c·δv     v′ = (dψ/du)·δu.
///
/// These give the offsets δu and δv from the present velocities, and δu² − δv²·c/(dψ/du) never grows.
bool restsNearSmoothEquilibrium(const VectorField& field, const LoopState& run, const Range& band) {
    const Point& point = run.point;
    const Share share = point.share();
    const double gain = point.gain();
    const Point slopes = field.slopes(share, gain);
    const double damping = -slopes.u;
    if (!(damping > 0))
        return false;

    // The linearisation says nothing about what lies beyond the next feature of φ.
    const Features& features = field.rate.features();
    const double room =
        safety * std::min({roomIn(band, point.u), roomIn(features.reachFrom(point.u), point.u),
                           roomIn(features.pieces[features.pieceAt(point.u)].logOdds, point.u), linearRoom});

    const double velocity = field.logOddsRate(share, gain);
    const double control = slopes.v;
    const double rate = point.hasNoGain() ? 0 : field.rate(share);
    const double rateSlope = point.hasNoGain() ? 0 : field.rate.slopeInLogOdds(point.u);

    // A gain that stands still, or fades wherever x goes, leaves one dimension. Other protocols can bend
    // sharply within the room, which would spoil these estimates.
    const bool isLinear = field.revision.isLinear() && field.limits == ControlLimits();
    if (rate == 0 && rateSlope == 0)
        return isLinear && std::abs(velocity) < room * damping;
    if (rate + std::abs(rateSlope) * room < 0)
        return isLinear && std::abs(velocity) + std::abs(control) < room * damping;

    const bool restores = control * rateSlope < 0;
    if (!restores)
        return false;

    const double offsetU = rate / rateSlope;
    const double offsetV = (velocity + damping * offsetU) / control;
    const double amplitude = std::hypot(offsetU, offsetV * std::sqrt(-control / rateSlope));

    // Where the protocol has a kink at Δ = 0, c differs between its sides by a factor of up to e^(2|u|), and the
    // amplitude by the square root of that. Committed people add the ratio of the parts that are free.
    const auto [freeOfFirst, freeOfSecond] = field.revision.freePartsAt(share);
    const double imbalance = std::abs(point.u) + std::abs(std::log(freeOfFirst / freeOfSecond));
    const double growthAtKink = field.revision.hasKink() ? std::exp(imbalance) : 1;
    if (!(amplitude * growthAtKink < room && std::abs(offsetV) < linearRoomInGain))
        return false;

    const Point centre{point.u - offsetU, point.v - offsetV};
    if (isLinear)
        return true;

    const Point atCentre = field.slopes(centre.share(), centre.gain(), field.lever.near(share));
    if (field.limits.isInstant())
        return atCentre.u < 0;

    // With a delay or a period a swing can grow for a while even in a stable loop, so it gets half the room.
    const LinearLoop loop{atCentre.u, -atCentre.v * field.rate.slopeInLogOdds(centre.u)};
    return !field.revision.hasKink() && std::max(amplitude, run.unread.size()) < room / 2 &&
           loop.isStableUnder(field.limits.delay, field.limits.period);
}

} // namespace

bool isTrappedByEquilibrium(const VectorField& field, const LoopState& run, const Range& band) {
    constexpr double clearOfBound = 1.2;
    const ControlLimits& limits = field.limits;
    const double gain = run.point.gain();
    if (limits.trigger > 0 || gain < limits.floor * clearOfBound || gain * clearOfBound > limits.cap)
        return false;

    const auto restsIn = [&](const VectorField& planar) {
        return restsNearSmoothEquilibrium(planar, run, band) ||
               (limits.isInstant() && restsNearFeature(planar, run.point, band));
    };
    if (run.groups.empty())
        return restsIn(field);

    const std::optional<VectorField> sorted = planarFieldAt(field, run);
    return sorted && restsIn(*sorted);
}

} // namespace gainplane
