#include "core/model/IdleSettings.h"

namespace gainplane {

std::string whyIdle(Setting setting, const Model& model) {
    const SettingRow& row = rowOf(setting);
    return row.isInUse(model) ? "" : concat(row.key, " has no effect here: it needs ", row.need.text);
}

std::string whyShocksAreIdle(const Model& model) {
    std::vector<std::string> times;
    for (const Shock& shock : model.shocks)
        if (shock.time > model.horizon)
            times.push_back(settingNumber(shock.time));

    if (times.empty())
        return {};
    return concat("a shock at t = ", joined(times, ", "), " has no effect: the horizon is ", model.horizon);
}

} // namespace gainplane
