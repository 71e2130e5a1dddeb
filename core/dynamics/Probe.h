#pragma once

#include "core/dynamics/VectorField.h"
#include "core/model/Coverage.h"

#include <vector>

namespace gainplane {

/// What a view may ask of a model at any point. It comes with the results, so that no view builds the equations.
class Probe {
public:
    explicit Probe(const Model& model = {})
        : m_field(afterShocks(model)), m_knowsVelocity(limitedCoverage.covers(deterministicOf(model))) {}

    /// If not, `velocityAt` leaves out part of the model and must not be shown.
    bool knowsVelocity() const { return m_knowsVelocity; }

    /// In u and v: for the game at the horizon, and as if the controller read and enacted at once.
    Point velocityAt(const Share& share, double gain) const {
        return {m_field.logOddsRate(share, gain), m_field.rate(share)};
    }

    /// x′, which unlike u′ is exact on the edges.
    double shareRateAt(const Share& share, double gain) const {
        return m_field.revision.shareRate(share, m_field.advantageAt(share, gain, m_field.lever.near(share)));
    }

    double phiAt(double x) const { return m_field.rate(x) + m_field.rate.decay(); }

    /// Shares between which φ has no feature; ascending, from 0 to 1.
    std::vector<double> phiSamples() const;

private:
    VectorField m_field;
    bool m_knowsVelocity;
};

/// The game that is being played in some state.
struct GameInPlay {
    Game game;         ///< With the incentive added.
    Weights weights{}; ///< Of the incentive.
};

GameInPlay gameInPlay(const Model& model, const Point& point, double time = 0);

} // namespace gainplane
