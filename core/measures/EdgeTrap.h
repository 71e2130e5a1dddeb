#pragma once

#include "core/dynamics/VectorField.h"
#include "core/support/Range.h"

namespace gainplane {

/// What a local test finds of a state.
enum class Hold { Held, NotHeld, Runaway, Undecided };

/// Whether the nearer edge traps a state of the ideal loop. All is mirrored so that the edge is x = 0, where
///
///     x′ ≈ x·Δ(0, g)     g′ ≈ ψ(0)·g.
///
/// So the edge attracts if Δ is negative there under the gain that the run ends up with: 0 if ψ(0) < 0, and the
/// present one if ψ(0) = 0. If ψ(0) > 0, a run that stays near the edge is a runaway.
class EdgeTrap {
public:
    /// Farther from the edge than this, nothing is tested.
    static constexpr double reach = 0.01;

    EdgeTrap(const VectorField& field, const Point& point);

    bool isWithin(double distance) const { return m_share.x <= distance; }

    /// Whether the edge can hold a run at all. Where Δ is 0 on it, Δ just inside decides.
    bool canHold() const;

    Hold decide() const;

private:
    Share unmirrored(const Share& share) const { return m_mirrored ? share.mirrored() : share; }

    // W and Δ, after the mirror.
    double lever(const Share& share) const;
    double advantage(const Share& share, double gain) const;

    double finalGain() const { return m_edgeRate < 0 ? 0 : m_gain; }
    bool leadsToEdge(double gain) const;
    Range ratesUpTo(const Share& border) const;
    bool isTrappedInStrip(const Share& border) const;
    bool isTrappedByConformity() const;

    const VectorField& m_field;
    bool m_mirrored;
    Share m_share;
    Point m_point;
    double m_gain;
    double m_edgeRate = 0; ///< ψ on the edge. It counts as 0 for a run without any gain.
};

} // namespace gainplane
