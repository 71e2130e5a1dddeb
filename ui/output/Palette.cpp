#include "ui/output/Palette.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace gainplane {
namespace {

struct Candidate {
    QRgb colour = 0;
    double weight = 0;
    int distance = 1 << 20; ///< Squared, to the nearest colour chosen.
};

int squaredDistance(QRgb first, QRgb second) {
    const int red = qRed(first) - qRed(second);
    const int green = qGreen(first) - qGreen(second);
    const int blue = qBlue(first) - qBlue(second);
    return 2 * red * red + 4 * green * green + blue * blue;
}

std::vector<Candidate> coloursIn(std::span<const QImage> pictures) {
    std::map<QRgb, double> counts;
    for (const QImage& picture : pictures) {
        const auto* pixel = reinterpret_cast<const QRgb*>(picture.constBits());
        for (const QRgb* const end = pixel + picture.sizeInBytes() / 4; pixel != end;) {
            const QRgb* other = std::find_if(pixel, end, [pixel](QRgb colour) { return colour != *pixel; });
            counts[*pixel] += static_cast<double>(other - pixel);
            pixel = other;
        }
    }

    std::vector<Candidate> candidates;
    candidates.reserve(counts.size());
    for (const auto& [colour, count] : counts)
        candidates.push_back({colour, std::pow(count, 0.75)});
    return candidates;
}

} // namespace

/// Each next colour is the one that is worst served so far, so that large plain areas keep theirs exactly.
Palette::Palette(std::span<const QImage> pictures, std::size_t size) {
    std::vector<Candidate> candidates = coloursIn(pictures);

    while (m_colours.size() < std::min(size, candidates.size())) {
        const auto error = [](const Candidate& item) { return item.weight * item.distance; };
        const QRgb chosen = std::ranges::max(candidates, {}, error).colour;
        m_colours.push_back(chosen);
        for (Candidate& item : candidates)
            item.distance = std::min(item.distance, squaredDistance(item.colour, chosen));
    }
}

std::uint8_t Palette::nearestTo(QRgb colour) {
    const auto [known, isNew] = m_known.try_emplace(colour);
    if (isNew) {
        const auto nearest =
            std::ranges::min_element(m_colours, {}, [colour](QRgb own) { return squaredDistance(own, colour); });
        known->second = static_cast<std::uint8_t>(nearest - m_colours.begin());
    }
    return known->second;
}

} // namespace gainplane
