#include "core/ranges/Box.h"

#include "core/equilibria/RateShape.h"
#include "core/support/Lists.h"

#include <set>

namespace gainplane {

double Box::valueAt(Setting setting, double fraction) const {
    const Range& range = ranges.at(setting);
    const double value = range.at(fraction);
    if (rowOf(setting).isWhole)
        return std::round(value);

    // A tiny delay, period or trigger takes millions of steps, and acts like none at all.
    const bool endsSteps = setting == Setting::Delay || setting == Setting::Period || setting == Setting::Trigger;
    const bool isTiny = fraction < 1e-3 || value < rowOf(setting).leastAboveZero;
    return endsSteps && range.low == 0 && isTiny ? 0 : value;
}

std::vector<Setting> Box::varying() const {
    std::vector<Setting> settings;
    for (const auto& [setting, range] : ranges)
        if (range.size() > 0)
            settings.push_back(setting);
    return settings;
}

std::vector<std::size_t> Box::distinctStarts() const {
    std::set<std::pair<double, double>> seen;
    std::vector<std::size_t> indices;
    for (std::size_t i = 0; i < starts.size(); ++i)
        if (seen.emplace(ranges.contains(Setting::X0) ? 0 : starts[i].x,
                         ranges.contains(Setting::G0) ? 0 : starts[i].g)
                .second)
            indices.push_back(i);
    return indices;
}

Case Box::at(std::span<const double> place, std::size_t start) const {
    Case item{{{Setting::X0, starts[start].x}, {Setting::G0, starts[start].g}}, start};
    auto fraction = place.begin();
    for (const auto& [setting, range] : ranges)
        item.values[setting] = range.size() > 0 ? valueAt(setting, *fraction++) : range.low;
    return item;
}

Case Box::nominal(const Model& model, std::size_t start) const {
    Case item{{{Setting::X0, starts[start].x}, {Setting::G0, starts[start].g}}, start};
    for (const auto& [setting, range] : ranges)
        item.values[setting] = range.clamp(valueOf(setting, model, starts[start]));
    return item;
}

std::vector<Case> Box::corners(const Model& model) const {
    const auto places = cartesianProduct(std::vector(varying().size(), std::vector{0.0, 1.0}));
    std::vector<Case> cases;
    for (const std::size_t start : distinctStarts()) {
        const auto ofStart =
            transformed(places, [&](const std::vector<double>& place) { return at(place, start); });
        if (const Case own = nominal(model, start); !contains(ofStart, own))
            cases.push_back(own);
        cases.insert(cases.end(), ofStart.begin(), ofStart.end());
    }
    return cases;
}

std::string Box::describe(const Case& item) const {
    std::vector<Setting> telling = varying();
    if (telling.empty() || distinctStarts().size() > 1)
        telling.insert(telling.end(), {Setting::X0, Setting::G0});
    sortAndDropRepeats(telling);
    return item.describe(telling);
}

Variants variantsOf(std::span<const Case> cases, const std::vector<Setting>& swept) {
    Variants variants;
    if (cases.empty())
        return variants;

    for (const auto& entry : cases.front().values)
        if (!contains(swept, entry.first))
            variants.settings.push_back(entry.first);
    for (const Case& item : cases)
        variants.rows.push_back(
            transformed(variants.settings, [&item](Setting setting) { return item.values.at(setting); }));
    return variants;
}

std::vector<Measures> measureCases(const Model& model, std::span<const Case> cases, const Work& work,
                                   const std::optional<Budget>& exact) {
    return evaluate({.model = model, .cellCount = cases.size(), .setUp = variantsOf(cases), .exact = exact}, work);
}

void checkRanges(const Ranges& ranges, const Model& model) {
    if (ranges.size() > mostRanges)
        throw InputError(concat("there are ", ranges.size(), " ranges; the limit is ", mostRanges));
    for (const auto& [setting, range] : ranges)
        checkedRange(setting, range);
    if (ranges.empty())
        return;

    const Box box{ranges, {Start()}};
    std::vector<std::pair<Controller, double>> ratesChecked{{model.controller, model.target}};
    for (const Case& corner : box.corners(model)) {
        const Model there = corner.appliedTo(model);
        try {
            requireNoConflict(there);
            if (const std::pair rate(there.controller, there.target); !contains(ratesChecked, rate)) {
                requireDefinedRate(there);
                ratesChecked.push_back(rate);
            }
        } catch (const InputError& error) {
            throw InputError(
                concat("the ranges hold an impossible case, ",
                       corner.describe(transformed(ranges, [](const auto& entry) { return entry.first; })), ": ",
                       error.what()));
        }
    }
}

} // namespace gainplane
