#include "core/ranges/Climber.h"

#include <algorithm>
#include <cmath>

namespace gainplane {

namespace {

bool isOnFace(double fraction) {
    return fraction == 0 || fraction == 1;
}

} // namespace

Climber::Climber(Place place, double height, double spacing, double resolution)
    : m_trail{std::move(place)}, m_height(height), m_spacing(spacing), m_resolution(resolution), m_reach(spacing),
      m_heightAtRestart(height) {}

/// From the generator's own bits, since the standard distributions differ between libraries.
double Climber::uniform(double low, double high) {
    return std::lerp(low, high, static_cast<double>(m_random() >> 11U) * 0x1p-53);
}

/// The worst case mostly lies on a face of the box, so a coordinate that is on one mostly stays there.
Climber::Place Climber::nearby() {
    Place place = m_trail.back();
    const bool keepsFaces = uniform(0, 1) < 0.7 && !std::ranges::all_of(place, isOnFace);
    for (double& fraction : place)
        if (!keepsFaces || !isOnFace(fraction))
            fraction += m_reach * uniform(-1, 1);
    return place;
}

Climber::Place Climber::alongOneAxis() {
    Place place = m_trail.back();
    double& fraction = place[m_random() % place.size()];
    const double direction = isOnFace(fraction) ? 1 - 2 * fraction : uniform(-1, 1);
    fraction += direction * m_reach * std::exp2(uniform(-3, 2));
    return place;
}

Climber::Place Climber::onward() {
    constexpr std::size_t memory = 10;
    Place place = m_trail.back();
    const Place& earlier = m_trail[m_trail.size() - 2 - m_random() % std::min(m_trail.size() - 1, memory)];
    const double stride = std::exp2(uniform(-4, 2));
    const double jitter = m_reach * std::exp2(uniform(-6, 0));
    for (std::size_t i = 0; i < place.size(); ++i)
        if (place[i] != earlier[i])
            place[i] += stride * (place[i] - earlier[i]) + jitter * uniform(-1, 1);
    return place;
}

std::vector<Climber::Place> Climber::propose(std::size_t count) {
    std::vector<Place> places;
    for (std::size_t i = 0; i < count; ++i) {
        if (i % 4 == 0)
            places.push_back(alongOneAxis());
        else
            places.push_back(i % 4 == 1 && m_trail.size() > 1 ? onward() : nearby());
        for (double& fraction : places.back())
            fraction = std::clamp(fraction, 0.0, 1.0);
    }
    return places;
}

void Climber::learn(const Place& place, double height) {
    // A gain within the integrator's error is none, or the search would wander over a plateau.
    double moved = 0;
    if (height > m_height + 1e-8 * std::abs(m_height)) {
        for (std::size_t i = 0; i < place.size(); ++i)
            moved = std::max(moved, std::abs(place[i] - m_trail.back()[i]));
        m_trail.push_back(place);
        m_height = height;
    }

    const double shrinkage = moved == 0 && std::ranges::all_of(m_trail.back(), isOnFace) ? 0.1 : 0.45;
    m_reach = std::min(m_spacing, moved > 0.5 * m_reach ? 1.5 * m_reach : shrinkage * m_reach);

    // Along a ridge the box shrinks before the top is reached, so the climb begins again for as long as that pays.
    constexpr int mostRestarts = 4;
    if (isDone() && m_height > m_heightAtRestart * (1 + 1e-6) && m_restarts++ < mostRestarts) {
        m_heightAtRestart = m_height;
        m_reach = m_spacing / 2;
    }
}

} // namespace gainplane
