#include "core/model/Coverage.h"

#include <bitset>

namespace gainplane {

bool Coverage::covers(const Model& model) const {
    if (!takesController(model.controller) || !takesProtocol(*model.population.protocol))
        return false;

    std::bitset<settingTable.size()> isListed;
    for (const Setting setting : settings)
        isListed.set(static_cast<std::size_t>(setting));

    // The model as far as it is understood. Whatever else it has is at its default here.
    Model understood{.controller = {model.controller.matrix, model.controller.phi},
                     .population = {model.population.protocol}};
    if (takesShocks)
        understood.shocks = model.shocks;
    if (takesNetwork)
        understood.population.network = model.population.network;
    const Start start;
    Start unused;

// Unrolled, this is a few moves. Sweeps ask it of every cell.
#pragma GCC unroll 64
    for (const SettingRow& row : settingTable)
        if (row.section() != Section::Start && (isListed[static_cast<std::size_t>(row.id)] || !row.isInUse(model)))
            memberOf(row.id, understood, unused) = memberOf(row.id, model, start);

    return understood == model;
}

} // namespace gainplane
