#include "core/formula/BoundFormula.h"

#include "core/formula/FormulaParser.h"
#include "core/support/Tolerances.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

namespace gainplane {

namespace {

/// Sweeps ask for one formula again and again, so each thread keeps the last that it parsed.
class ParsedFormula {
public:
    static ParsedFormula& of(const std::string& text) {
        thread_local std::optional<ParsedFormula> last;

        if (!last || last->m_text != text)
            last = ParsedFormula(text);
        return *last;
    }

    const RateUses& uses() const { return m_uses; }

    std::shared_ptr<const BoundFormula> boundTo(const RateParameters& parameters) {
        if (!m_bound || parameters != m_parameters) {
            Formula bound = m_formula.boundTo(parameters);
            auto features = featuresOf(bound, parameters);
            m_bound = std::make_shared<const BoundFormula>(std::move(bound), std::move(features));
            m_parameters = parameters;
        }
        return m_bound;
    }

private:
    /// The values of the parameters that can move a feature.
    using Shape = std::array<double, rateParameterCount>;

    explicit ParsedFormula(const std::string& text)
        : m_text(text), m_formula(parseFormula(text)),
          m_shaping(m_formula.shapingParameters()), m_uses{m_formula.uses(&RateParameters::p),
                                                           m_formula.uses(&RateParameters::q),
                                                           m_formula.uses(&RateParameters::delta),
                                                           m_formula.uses(&RateParameters::pivot)} {}

    /// The search for features costs more than a run, so its result is kept for each shape.
    std::shared_ptr<const Features> featuresOf(const Formula& bound, const RateParameters& parameters) {
        constexpr std::size_t mostKept = 500'000; // about the number of doubles in them

        Shape shape{};
        std::ranges::transform(m_shaping, shape.begin(), [&](auto member) { return parameters.*member; });
        if (const auto known = m_features.find(shape); known != m_features.end())
            return known->second;

        auto features = std::make_shared<const Features>(findFeatures(bound));
        m_kept += 32 + features->landmarks.size() + 16 * features->breaks.size();
        if (m_kept > mostKept) {
            m_features.clear();
            m_kept = 0;
        }
        return m_features[shape] = features;
    }

    std::string m_text;
    Formula m_formula;
    std::vector<double RateParameters::*> m_shaping;
    RateUses m_uses;
    std::map<Shape, std::shared_ptr<const Features>> m_features;
    std::size_t m_kept = 0;
    RateParameters m_parameters;
    std::shared_ptr<const BoundFormula> m_bound;
};

} // namespace

std::shared_ptr<const BoundFormula> BoundFormula::of(const std::string& text, const RateParameters& parameters) {
    return ParsedFormula::of(text).boundTo(parameters);
}

double BoundFormula::operator()(const Share& share) const {
    // x < 1 still holds where x has rounded to 1, and x > 0 where it has underflowed.
    if ((share.x == 0 || share.x == 1) && !share.onEdge())
        return onPiece(m_features->pieceAt(share.logOdds), share);

    return m_formula(share);
}

double BoundFormula::onPiece(std::size_t index, const Share& share) const {
    const Features::Piece& piece = m_features->pieces[index];
    const double value = m_formula(share, piece.decisions);
    if (std::isfinite(value))
        return value;

    // A branch such as √(x − ½) is undefined beyond the piece's end, so there it keeps its value at that end.
    const double slack = roundingOfLogarithm(share.logOdds);
    if (share.logOdds < piece.logOdds.low + slack)
        return m_formula(piece.first);
    if (share.logOdds > piece.logOdds.high - slack)
        return m_formula(piece.last);
    return value;
}

RateUses usesOfFormula(const std::string& text) {
    return ParsedFormula::of(text).uses();
}

} // namespace gainplane
