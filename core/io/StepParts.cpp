#include "core/io/StepParts.h"

#include "core/support/Lists.h"

namespace gainplane {

StepParts StepParts::usualFor(const Scenario& scenario) {
    const Model& model = scenario.model;
    StepParts usual{{Part::Game, Part::Playback, Part::TimePlots, Part::Search}, {Setting::Target}};
    if (!model.controller.isOff())
        usual.parts.insert(Part::Verdict);
    if (!scenario.ranges.empty())
        usual.parts.insert(Part::WorstCase);
    if (scenario.view.page == Page::Data)
        return {{Part::Fit}, {}};
    if (scenario.view.shows(Layer::Plan))
        usual.parts.insert(Part::Plan);
    if (model.isRandom())
        usual.parts.insert(model.population.network.kind == NetworkKind::None ? Part::Ensemble : Part::Crowd);

    for (const SettingRow& row : settingTable)
        if (row.slider && row.section() != Section::Scenario && isInEffect(row.id, model))
            usual.sliders.insert(row.id);
    return usual;
}

void StepParts::add(std::string_view name) {
    std::vector<std::string> choices = partNames.all();
    for (const SettingRow& row : settingTable) {
        if (!row.slider)
            continue;
        if (row.key == nameKey(name)) {
            sliders.insert(row.id);
            return;
        }
        choices.emplace_back(row.key);
    }

    if (!contains(choices, nameKey(name)))
        throw InputError(concat("a step cannot show ", inQuotes(name), "; choose from ", joined(choices, ", ")));
    parts.insert(partNames.read(name));
}

std::vector<std::string> StepParts::names() const {
    std::vector<std::string> all;
    for (const Setting setting : sliders)
        all.emplace_back(settingNames[setting]);
    for (const Part part : parts)
        all.emplace_back(partNames[part]);
    return all;
}

} // namespace gainplane
