#pragma once

#include <random>
#include <vector>

namespace gainplane {

/// Climbs to a local maximum in the unit cube, from heights that its owner measures a batch at a time.
///
/// It is a random search in a box that shrinks, so it needs no smoothness and can end on the edge of a cliff. Some
/// of its samples go on in the direction of its last moves, which lets it follow a narrow ridge. NLopt's methods
/// ask for one point at a time, which would leave the SIMD lanes idle.
class Climber {
public:
    using Place = std::vector<double>;

    /// `spacing` is that of the scan which found the place. It stops once its box is as small as `resolution`.
    Climber(Place place, double height, double spacing, double resolution);

    bool isDone() const { return m_reach < m_resolution; }
    double height() const { return m_height; }

    /// Every place that was the highest in its time. The last is the highest of all.
    const std::vector<Place>& trail() const { return m_trail; }

    std::vector<Place> propose(std::size_t count);

    /// Takes the highest of the places that it proposed.
    void learn(const Place& place, double height);

private:
    double uniform(double low, double high);
    Place nearby();
    Place alongOneAxis();
    Place onward();

    std::vector<Place> m_trail;
    double m_height;
    double m_spacing;
    double m_resolution;
    double m_reach;
    double m_heightAtRestart;
    int m_restarts = 0;
    std::mt19937_64 m_random{1};
};

} // namespace gainplane
