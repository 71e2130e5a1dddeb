#include "core/formula/BoundFormula.h"

#include "core/formula/FormulaParser.h"

#include <cmath>
#include <optional>

namespace gainplane {

namespace {

/// Sweeps ask for one formula again and again, so each thread keeps the last that it parsed.
const Formula& parsed(const std::string& text) {
    thread_local std::optional<std::pair<std::string, Formula>> last;

    if (!last || last->first != text)
        last = {text, parseFormula(text)};
    return last->second;
}

} // namespace

std::shared_ptr<const BoundFormula> BoundFormula::of(const std::string& text, const RateParameters& parameters) {
    thread_local struct {
        std::string text;
        RateParameters parameters;
        std::shared_ptr<const BoundFormula> formula;
    } last;

    if (!last.formula || last.parameters != parameters || last.text != text)
        last = {text, parameters, std::make_shared<const BoundFormula>(parsed(text).boundTo(parameters))};
    return last.formula;
}

BoundFormula::BoundFormula(Formula formula) : m_formula(std::move(formula)), m_features(findFeatures(m_formula)) {}

double BoundFormula::operator()(const Share& share) const {
    // x < 1 still holds where x has rounded to 1, and x > 0 where it has underflowed.
    if ((share.x == 0 || share.x == 1) && !share.onEdge())
        return onPiece(m_features.pieceAt(share.logOdds), share);

    return m_formula(share);
}

double BoundFormula::onPiece(std::size_t index, const Share& share) const {
    const Features::Piece& piece = m_features.pieces[index];
    const double value = m_formula(share, piece.decisions);
    if (std::isfinite(value))
        return value;

    // A branch such as √(x − ½) has no continuation.
    constexpr double rounding = 1e-14;
    const double slack = rounding * (1 + std::abs(share.logOdds));
    if (share.logOdds < piece.logOdds.low + slack)
        return m_formula(piece.first);
    if (share.logOdds > piece.logOdds.high - slack)
        return m_formula(piece.last);
    return value;
}

RateUses usesOfFormula(const std::string& text) {
    const Formula& formula = parsed(text);
    return {formula.uses(&RateParameters::p), formula.uses(&RateParameters::q),
            formula.uses(&RateParameters::delta), formula.uses(&RateParameters::pivot)};
}

} // namespace gainplane
