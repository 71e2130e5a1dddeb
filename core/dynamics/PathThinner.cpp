#include "core/dynamics/PathThinner.h"

#include <algorithm>
#include <cmath>

namespace gainplane {

namespace {

/// Finer than the pixels of a time plot, and than the steps of playback.
constexpr std::size_t mostSlices = 2000;

/// From the node before one peak of the gain to the node after the next, so that a closed orbit closes.
struct Revolution {
    std::size_t first = 0;
    std::size_t last = 0;
    Envelope envelope;
};

std::vector<Revolution> revolutionsOf(const Path& path, std::size_t longest) {
    const std::vector<PathNode>& nodes = path.nodes;
    const auto continuesAfter = [&nodes](std::size_t i) { return i + 1 < nodes.size() && !nodes[i + 1].afterGap; };
    const auto peaksAfter = [&nodes](std::size_t i) {
        return nodes[i].velocity.v > 0 && nodes[i + 1].velocity.v <= 0;
    };

    std::vector<Revolution> revolutions;
    for (std::size_t first = 0; first < nodes.size();) {
        Revolution revolution{first, first, Envelope::of(nodes[first].point)};
        bool closed = false;

        for (std::size_t& last = revolution.last; !closed && continuesAfter(last) && last - first < longest;
             ++last) {
            revolution.envelope = revolution.envelope.including(path.envelopeOf(last));
            closed = last > first && peaksAfter(last);
        }
        revolutions.push_back(revolution);

        if (!continuesAfter(revolution.last))
            first = revolution.last + 1;
        else
            first = closed ? revolution.last - 1 : revolution.last;
    }
    return revolutions;
}

/// Far out in log-odds, large differences do not show.
double distance(const Envelope& first, const Envelope& second) {
    const auto inShare = [](double a, double b) {
        return std::abs(a - b) / (1 + std::min(std::abs(a), std::abs(b)));
    };

    return std::max({inShare(first.u.low, second.u.low), inShare(first.u.high, second.u.high),
                     std::abs(first.v.low - second.v.low), std::abs(first.v.high - second.v.high)});
}

/// The last revolution is always kept, since the run goes on from it.
std::vector<PathNode> nodesSpacedBy(double spacing, const Path& path, const std::vector<Revolution>& revolutions) {
    std::vector<Envelope> kept;
    std::vector<PathNode> nodes;
    std::size_t next = 0;

    for (const Revolution& revolution : revolutions) {
        const auto isNear = [&](const Envelope& other) { return distance(other, revolution.envelope) <= spacing; };
        if (&revolution != &revolutions.back() && std::any_of(kept.rbegin(), kept.rend(), isNear))
            continue;
        kept.push_back(revolution.envelope);

        for (std::size_t i = std::max(next, revolution.first); i <= revolution.last; ++i) {
            nodes.push_back(path.nodes[i]);
            nodes.back().afterGap = nodes.back().afterGap || i > next;
            next = i + 1;
        }
    }
    return nodes;
}

} // namespace

void PathThinner::limit(Path& path) {
    if (path.nodes.size() < m_mostNodes)
        return;
    summarise(path);

    // The first and the last revolution together must fit into what is kept.
    const std::size_t longest = std::max<std::size_t>(m_mostNodes / 3, 2);
    const std::vector<Revolution> revolutions = revolutionsOf(path, longest);

    std::vector<PathNode> nodes = nodesSpacedBy(m_spacing, path, revolutions);
    while (nodes.size() > 2 * (longest + 1)) {
        m_spacing *= 1.5;
        nodes = nodesSpacedBy(m_spacing, path, revolutions);
    }

    path.nodes = std::move(nodes);
    m_summarised = path.nodes.size() - 1;
}

void PathThinner::summarise(Path& path) {
    const auto slices = static_cast<double>(std::min(mostSlices, m_mostNodes / 2));
    std::vector<Path::Slice>& summary = path.summary;

    for (std::size_t& i = m_summarised; i + 1 < path.nodes.size(); ++i) {
        const Range time{path.nodes[i].time, path.nodes[i + 1].time};
        const auto fractionAt = [&time](double moment, double ifInstant) {
            return time.size() > 0 ? Range().clamp(time.fractionOf(moment)) : ifInstant;
        };

        for (bool isCovered = false, opens = summary.empty(); !isCovered; opens = true) {
            if (opens) {
                const auto count = static_cast<double>(summary.size());
                const Range covered{m_times.at(count / slices), m_times.at((count + 1) / slices)};
                const Point first = path.between(i, fractionAt(covered.low, 0));
                summary.push_back({covered, first, Envelope::of(first)});
            }

            Path::Slice& slice = summary.back();
            slice.envelope = slice.envelope.including(
                path.envelopeOf(i, {fractionAt(slice.time.low, 0), fractionAt(slice.time.high, 1)}));
            isCovered = slice.time.high >= std::min(time.high, m_times.high);
        }
    }
}

void PathThinner::finish(Path& path) {
    if (!path.hasGaps())
        return;
    summarise(path);

    for (std::size_t i = 1; i < path.nodes.size(); ++i) {
        if (!path.nodes[i].afterGap)
            continue;

        auto slice = std::ranges::lower_bound(path.summary, path.nodes[i - 1].time, {},
                                              [](const Path::Slice& item) { return item.time.high; });
        for (; slice != path.summary.end() && slice->time.low <= path.nodes[i].time; ++slice)
            slice->hasGap = true;
    }
}

} // namespace gainplane
