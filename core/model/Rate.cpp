#include "core/model/Rate.h"

namespace gainplane {

Rate::Rate(const Model& model)
    : m_family(findRateFamily(model.controller.isOff() ? "constant" : std::string_view(model.controller.phi))),
      m_decay(model.controller.isOff() ? 0 : model.controller.decay),
      m_mirrored(m_family != nullptr && model.controller.matrix.mirrorsFamily()) {
    const Controller& controller = model.controller;
    m_parameters = {controller.p, controller.q, controller.delta, m_mirrored ? 1 - model.target : model.target};
    if (m_family == nullptr)
        m_formula = controller.phi;
    else if (!m_family->uses.p)
        m_parameters.p = 0;
    else if (m_family->uses.delta)
        m_parameters.deltaToQ = Share::of(controller.delta).power(controller.q);
}

double Rate::slopeInLogOdds(double logOdds, double step) const {
    const auto rise = [&](double reach) {
        return (*this)(Share::fromLogOdds(logOdds + reach)) - (*this)(Share::fromLogOdds(logOdds - reach));
    };
    return (8 * rise(step) - rise(2 * step)) / (12 * step);
}

RateUses usesOf(const Controller& controller) {
    if (controller.isOff())
        return {};
    const RateFamily* family = findRateFamily(controller.phi);
    return family != nullptr ? family->uses : inspectFormula(controller.phi);
}

std::string readPhi(std::string_view text) {
    if (std::string name = nameKey(text); findRateFamily(name) != nullptr)
        return name;
    inspectFormula(std::string(text));
    return trimmed(text);
}

} // namespace gainplane
