#include "core/dynamics/Rate.h"

#include <algorithm>

namespace gainplane {

Rate::Rate(const Model& model)
    : m_family(model.controller.family()), m_decay(model.controller.isOff() ? 0 : model.controller.decay),
      m_mirrored(m_family != nullptr && model.controller.matrix.mirrorsFamily()) {
    const Controller& controller = model.controller;
    m_parameters = {controller.p, controller.q, controller.delta, m_mirrored ? 1 - model.target : model.target};
    if (m_family == nullptr)
        m_formula = BoundFormula::of(controller.phi, m_parameters);
    else if (!m_family->uses.p)
        m_parameters.p = 0;
    else if (m_family->uses.delta)
        m_parameters.deltaToQ = Share::of(controller.delta).power(controller.q);
}

const Features& Rate::features() const {
    static const Features none;
    return m_formula ? m_formula->features() : none;
}

double Rate::differenceStep(double logOdds) const {
    return std::clamp(1e-3 * features().reachFrom(logOdds).size(), 1e-14, 1e-5);
}

/// The central difference of fourth order.
double Rate::slopeOnPiece(std::size_t piece, double logOdds) const {
    const double step = differenceStep(logOdds);

    const auto rise = [&](double reach) {
        return onPiece(piece, Share::fromLogOdds(logOdds + reach)) -
               onPiece(piece, Share::fromLogOdds(logOdds - reach));
    };
    return (8 * rise(step) - rise(2 * step)) / (12 * step);
}

std::string caveatOf(const Rate& rate) {
    return rate.features().isComplete
               ? ""
               : "φ has too many jumps or waves to find them all, so a narrow one may be missed";
}

} // namespace gainplane
