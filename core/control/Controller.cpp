#include "core/control/Controller.h"

#include "core/formula/BoundFormula.h"
#include "core/formula/FormulaParser.h"
#include "core/support/Lists.h"
#include "core/support/Text.h"

namespace gainplane {

RateUses Controller::uses() const {
    const RateFamily* named = family();
    return named != nullptr ? named->uses : usesOfFormula(phi);
}

std::string_view Controller::familyFormula() const {
    if (family() == nullptr)
        return {};
    return mirrorsFamily() ? family()->mirroredFormula : family()->formula;
}

std::string Controller::phiAsFormula() const {
    if (family() == nullptr)
        return phi;

    std::string text(familyFormula());
    for (const auto& [shown, typed] :
         {std::pair{"x̄", "target"}, {"δ", "delta"}, {"w", "pivot"}, {"−", "-"}, {"·", "*"}})
        text = replaced(text, {shown}, typed);
    return text;
}

std::string readPhi(std::string_view text) {
    if (std::string name = nameKey(text); findRateFamily(name) != nullptr)
        return name;

    parseFormula(text, transformed(rateFamilies(), [](const RateFamily& row) { return std::string(row.name); }));
    return trimmed(text);
}

} // namespace gainplane
