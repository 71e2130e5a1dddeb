#pragma once

#include "core/formula/Features.h"

#include <memory>
#include <string>

namespace gainplane {

/// A formula with values for its parameters, and its features. Immutable, so threads may share it.
class BoundFormula {
public:
    /// Throws InputError if the text is no formula.
    static std::shared_ptr<const BoundFormula> of(const std::string& text, const RateParameters& parameters);

    BoundFormula(Formula formula, std::shared_ptr<const Features> features)
        : m_formula(std::move(formula)), m_features(std::move(features)) {}

    const Formula& formula() const { return m_formula; }
    const Features& features() const { return *m_features; }

    double operator()(const Share& share) const;

    /// One piece's formula, continued smoothly beyond its ends where that is possible.
    double onPiece(std::size_t piece, const Share& share) const;

private:
    Formula m_formula;
    std::shared_ptr<const Features> m_features;
};

/// Throws InputError if the text is no formula.
RateUses usesOfFormula(const std::string& text);

} // namespace gainplane
