#include "core/model/Coverage.h"

namespace gainplane {

SettingSet changedSettingsOf(const Model& model) {
    static const Model defaults;
    const Start start;
    SettingSet changed;

// Unrolled, this is a comparison for each. Sweeps ask it of every cell.
#pragma GCC unroll 64
    for (const SettingRow& row : settingTable)
        if (memberOf(row.id, model, start) != memberOf(row.id, defaults, start))
            changed.insert(row.id);
    return changed;
}

bool Coverage::covers(const Model& model) const {
    if (!takesController(model.controller) || !takesProtocol(*model.population.protocol))
        return false;

    // The model as far as it is understood. Whatever else it has is at its default here.
    Model understood{.controller = {model.controller.matrix, model.controller.phi},
                     .population = {model.population.protocol}};
    if (takesShocks)
        understood.shocks = model.shocks;
    if (takesGroups)
        understood.population.groups = model.population.groups;
    if (takesNetwork) {
        understood.population.network.kind = model.population.network.kind;
        understood.population.network.edges = model.population.network.edges;
    }
    const Start start;
    Start unused;

// Unrolled, this is a few moves.
#pragma GCC unroll 64
    for (const SettingRow& row : settingTable)
        if (row.section() != Section::Start &&
            (settings.contains(row.id) || irrelevant.contains(row.id) || !row.isInUse(model)))
            memberOf(row.id, understood, unused) = memberOf(row.id, model, start);

    return understood == model;
}

} // namespace gainplane
