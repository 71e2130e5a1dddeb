#include "core/dynamics/VectorField.h"

namespace gainplane {

std::vector<GroupTerms> GroupTerms::of(const Population& population) {
    std::vector<GroupTerms> terms;
    for (const double share : scaledShares(population.groups)) {
        const Group& group = population.groups[terms.size()];
        terms.push_back({share * population.revision().shares().size(),
                         group.game ? std::optional(group.game->advantage()) : std::nullopt, group.reach});
    }
    return terms;
}

VectorField VectorField::ofGroup(const GroupTerms& group) const {
    VectorField alike = *this;
    alike.groups.clear();
    alike.advantage = group.advantage.value_or(advantage);
    for (Linear* side : {&alike.lever.below, &alike.lever.above})
        *side = {group.reach * side->atZero, group.reach * side->atOne};
    return alike;
}

} // namespace gainplane
