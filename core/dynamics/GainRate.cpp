#include "core/dynamics/GainRate.h"

#include <algorithm>
#include <cmath>

namespace gainplane {

GainRate::GainRate(const Model& model)
    : m_family(model.controller.family()), m_mirrored(model.controller.mirrorsFamily()) {
    const Controller& controller = model.controller;
    m_parameters = {controller.p, controller.q, controller.delta, m_mirrored ? 1 - model.target : model.target,
                    controller.pivot};
    if (m_family == nullptr)
        m_formula = BoundFormula::of(controller.phi, m_parameters);
    else if (!m_family->uses.p)
        m_parameters.p = 0;
    else if (m_family->uses.delta)
        m_parameters.deltaToQ = Share::of(controller.delta).power(controller.q);
    m_parameters.decay = controller.isOff() ? 0 : controller.decay;
}

const Features& GainRate::features() const {
    static const Features none;
    return m_formula ? m_formula->features() : none;
}

Range GainRate::valuesBetween(const Share& from, const Share& to) const {
    Range values = Range::between((*this)(from), (*this)(to));
    const Range logOdds = Range::between(from.logOdds, to.logOdds);
    const auto include = [&](const Share& share) {
        if (logOdds.contains(share.logOdds))
            values = values.including((*this)(share));
    };

    if (m_family != nullptr) {
        if (m_family->lowestPoint != nullptr)
            include(Share::of(m_family->lowestPoint(m_parameters)));
        return values;
    }

    // Between its features a formula is so smooth that the samples can be sparse.
    constexpr double spacing = 1.0 / 400;
    const int cells = std::min(2 + static_cast<int>(std::abs(to.x - from.x) / spacing), 16);
    for (int i = 1; i < cells && from.x != to.x; ++i)
        include(Share::of(std::lerp(from.x, to.x, static_cast<double>(i) / cells)));
    std::ranges::for_each(features().samplePoints(), include);

    return values;
}

double GainRate::differenceStep(double logOdds) const {
    return std::clamp(1e-3 * features().reachFrom(logOdds).size(), 1e-14, 1e-5);
}

/// The central difference of fourth order.
double GainRate::slopeOnPiece(std::size_t piece, double logOdds) const {
    const double step = differenceStep(logOdds);

    const auto rise = [&](double reach) {
        return onPiece(piece, Share::fromLogOdds(logOdds + reach)) -
               onPiece(piece, Share::fromLogOdds(logOdds - reach));
    };
    return (8 * rise(step) - rise(2 * step)) / (12 * step);
}

std::string caveatOf(const GainRate& rate) {
    return rate.features().isComplete
               ? ""
               : "φ has too many jumps or waves to find them all, so a narrow one may be missed";
}

} // namespace gainplane
