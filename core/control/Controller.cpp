#include "core/control/Controller.h"

#include "core/formula/BoundFormula.h"
#include "core/formula/FormulaParser.h"
#include "core/support/Text.h"

namespace gainplane {

RateUses Controller::uses() const {
    const RateFamily* named = family();
    return named != nullptr ? named->uses : usesOfFormula(phi);
}

std::string readPhi(std::string_view text) {
    if (std::string name = nameKey(text); findRateFamily(name) != nullptr)
        return name;

    std::vector<std::string> familyNames;
    for (const RateFamily& family : rateFamilies())
        familyNames.emplace_back(family.name);

    parseFormula(text, familyNames);
    return trimmed(text);
}

} // namespace gainplane
