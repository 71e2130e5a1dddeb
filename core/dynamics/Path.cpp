#include "core/dynamics/Path.h"

#include "core/support/Numerics.h"

#include <algorithm>

namespace gainplane {

Point interpolate(const PathNode& from, const PathNode& to, double fraction) {
    return {hermite(from.point.u, to.point.u, to.span * from.velocity.u, to.span * to.velocity.u, fraction),
            hermite(from.point.v, to.point.v, to.span * from.velocity.v, to.span * to.velocity.v, fraction)};
}

Point Path::between(std::size_t index, double fraction) const {
    return interpolate(nodes[index], nodes[index + 1], fraction);
}

Point Path::at(double time) const {
    const auto after = std::ranges::upper_bound(nodes, time, {}, &PathNode::time);
    if (after == nodes.begin() || after == nodes.end())
        return after == nodes.begin() ? nodes.front().point : nodes.back().point;

    if (after->afterGap) {
        const auto nearest =
            std::ranges::upper_bound(summary, time, {}, [](const Slice& slice) { return slice.time.middle(); });
        return nearest == summary.end() ? nodes.back().point : nearest->first;
    }

    const auto index = static_cast<std::size_t>(after - nodes.begin()) - 1;
    return between(index, (time - nodes[index].time) / (after->time - nodes[index].time));
}

Envelope Path::envelopeOf(std::size_t index, const Range& part) const {
    const PathNode& from = nodes[index];
    const PathNode& to = nodes[index + 1];
    Envelope envelope = Envelope::of(between(index, part.low)).including(between(index, part.high));

    for (const auto axis : {&Point::u, &Point::v}) {
        if (from.velocity.*axis * to.velocity.*axis >= 0)
            continue;

        const double turn = turningFraction(to.point.*axis - from.point.*axis, to.span * from.velocity.*axis,
                                            to.span * to.velocity.*axis);
        envelope = envelope.including(between(index, part.clamp(turn)));
    }
    return envelope;
}

} // namespace gainplane
