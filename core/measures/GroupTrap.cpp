#include "core/measures/GroupTrap.h"

namespace gainplane {

namespace {

/// The least and greatest Δ of a group. It is linear in x and in g, so the corners decide.
Range advantagesOver(const VectorField& field, const GroupTerms& group, const std::array<Share, 2>& ends,
                     const Range& gains) {
    Range found{never, -never};
    for (const Share& side : ends)
        for (const Share& share : ends)
            for (const double gain : {gains.low, gains.high})
                found = found.including(scalar::payoffDifference({share.x, share.rest}, gain * group.reach,
                                                                 group.advantage.value_or(field.advantage),
                                                                 field.lever.near(side))
                                            .total());
    return found;
}

/// The greatest share on action 1 that a group can come to, with its complement.
Share farthestShare(const Revision& revision, const Share& present, const std::array<Share, 2>& ends,
                    double advantage) {
    const Protocol& protocol = *revision.protocol;
    const auto [forFirst, forSecond] = scalar::responsesTo(protocol.response, advantage, revision.eta);
    if (forFirst == 0 && revision.mutation == 0)
        return present;

    Share farthest = present;
    for (const Share& share : ends) {
        const double toFirst = scalar::switchingRate(protocol, share.x, share.rest, forFirst) + revision.mutation;
        const double toSecond = scalar::switchingRate(protocol, share.rest, share.x, forSecond) + revision.mutation;
        const Share resting = Share::fromLogOdds(toSecond > 0 ? std::log(toFirst / toSecond) : edgeLogOdds);
        if (resting.logOdds > farthest.logOdds)
            farthest = resting;
    }
    return farthest;
}

} // namespace

bool groupsStayWithin(const VectorField& field, std::span<const double> groups, const Range& strip,
                      const Range& gains) {
    const std::array ends{Share::fromLogOdds(strip.low), Share::fromLogOdds(strip.high)};
    const std::array mirroredEnds{ends[1].mirrored(), ends[0].mirrored()};
    Share lowest{field.revision.committed1, field.revision.committed2};
    Share highest = lowest;

    for (std::size_t i = 0; i < groups.size(); ++i) {
        const auto add = [size = field.groups[i].size](Share& sum, const Share& share) {
            sum = {sum.x + size * share.x, sum.rest + size * share.rest};
        };
        const Share present = Share::fromLogOdds(groups[i]);
        const Range advantages = advantagesOver(field, field.groups[i], ends, gains);
        add(highest, farthestShare(field.revision, present, ends, advantages.high));
        add(lowest, farthestShare(field.revision, present.mirrored(), mirroredEnds, -advantages.low).mirrored());
    }

    const auto isOpen = [](double logOdds) { return std::abs(logOdds) >= edgeLogOdds / 2; };
    return (isOpen(strip.low) || std::log(lowest.x / lowest.rest) > strip.low) &&
           (isOpen(strip.high) || std::log(highest.x / highest.rest) < strip.high);
}

std::optional<VectorField> fieldOfAlikeGroups(const VectorField& field) {
    const auto earnsLikeFirst = [&field](const GroupTerms& group) { return group.earnsLike(field.groups.front()); };
    if (field.groups.empty() || !std::ranges::all_of(field.groups, earnsLikeFirst))
        return std::nullopt;
    return field.ofGroup(field.groups.front());
}

std::optional<VectorField> planarFieldAt(const VectorField& field, const LoopState& run) {
    if (field.groups.empty())
        return field;
    if (auto alike = fieldOfAlikeGroups(field))
        return alike;
    if (field.revision.mutation > 0 || field.revision.protocol->hasNoise())
        return std::nullopt;

    // A group must keep to its edge as far around the run as a local test looks, and have little way left to go.
    constexpr double room = 0.02;
    constexpr double wayLeft = 1e-4;
    const Point& point = run.point;
    const Share share = point.share();
    const std::array ends{Share::fromLogOdds(point.u - room), Share::fromLogOdds(point.u + room)};
    const Range gains{point.gain() * (1 - room), point.gain() * (1 + room)};

    Revision revision = field.revision;
    const GroupTerms* moving = nullptr;
    for (std::size_t i = 0; i < field.groups.size(); ++i) {
        const GroupTerms& group = field.groups[i];
        const Share own = Share::fromLogOdds(run.groups[i]);
        const Range advantages = advantagesOver(field, group, ends, gains);
        const bool isOnEdge =
            group.size * (advantages.high < 0 ? own.x : own.rest) < wayLeft * share.x * share.rest;

        if (!advantages.contains(0) && isOnEdge) {
            revision.committed1 += group.size * own.x;
            revision.committed2 += group.size * own.rest;
        } else if (moving == nullptr || moving->earnsLike(group)) {
            moving = &group;
        } else {
            return std::nullopt;
        }
    }
    if (moving == nullptr)
        return std::nullopt;

    VectorField planar = field.ofGroup(*moving);
    planar.revision = revision;
    return planar;
}

} // namespace gainplane
