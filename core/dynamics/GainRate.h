#pragma once

#include "core/control/RateFamily.h"
#include "core/formula/BoundFormula.h"
#include "core/kernel/Kernel.h"
#include "core/model/Model.h"

namespace gainplane {

/// ψ(x) = φ(x) − σ, the rate at which the gain grows, with the mirror applied. Identically 0 without a controller.
class GainRate {
public:
    explicit GainRate(const Model& model);

    double operator()(const Share& share) const {
        if (m_family == nullptr)
            return m_formula->operator()(share) - decay();
        return scalar::gainRate(m_family->shape, m_mirrored, share, m_parameters);
    }

    double operator()(double x) const { return (*this)(Share::of(x)); }

    /// The least and greatest ψ between two shares, in either order: exact for a family, sampled for a formula.
    Range valuesBetween(const Share& from, const Share& to) const;

    /// Where ψ jumps, kinks or changes quickly. A family has no such features.
    const Features& features() const;

    /// ψ as it is on one piece between its breaks, continued beyond that piece's ends.
    double onPiece(std::size_t piece, const Share& share) const {
        return m_family == nullptr ? m_formula->onPiece(piece, share) - decay() : (*this)(share);
    }

    /// dψ/du in log-odds, by differences within one piece. Unlike dψ/dx it is finite at the edges.
    double slopeInLogOdds(double logOdds) const { return slopeOnPiece(features().pieceAt(logOdds), logOdds); }
    double slopeOnPiece(std::size_t piece, double logOdds) const;

    /// A step in u for differences: well inside the narrowest feature here, and well above rounding.
    double differenceStep(double logOdds) const;

    /// Null for a formula.
    const RateFamily* family() const { return m_family; }
    /// With its parameters' values. Null for a family.
    const Formula* formula() const { return m_formula ? &m_formula->formula() : nullptr; }
    bool isMirrored() const { return m_mirrored; }
    double decay() const { return m_parameters.decay; }

    /// The parameters and the share as the family sees them, after the mirror.
    const RateParameters& parameters() const { return m_parameters; }
    Share oriented(const Share& share) const { return m_mirrored ? share.mirrored() : share; }

private:
    const RateFamily* m_family;
    std::shared_ptr<const BoundFormula> m_formula;
    RateParameters m_parameters;
    bool m_mirrored;
};

/// Empty unless φ has more features than can be found, so that results may be wrong.
std::string caveatOf(const GainRate& rate);

} // namespace gainplane
