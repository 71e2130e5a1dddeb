#include "core/model/Ranges.h"

#include "core/model/IdleSettings.h"
#include "core/support/NumberReader.h"
#include "core/support/Numerics.h"

namespace gainplane {

void Case::applyTo(Model& model, Start& from) const {
    for (const auto& [setting, value] : values)
        assign(setting, value, model, from);
}

Model Case::appliedTo(Model model) const {
    Start unused;
    applyTo(model, unused);
    return model;
}

std::string Case::describe(const std::vector<Setting>& settings) const {
    std::vector<std::string> facts;
    for (const Setting setting : settings)
        if (values.contains(setting))
            facts.push_back(concat(rowOf(setting).symbol, " = ", typeset(losslessNumber(values.at(setting)))));
    return joined(facts, ", ");
}

bool canBeRanged(Setting setting) {
    return setting != Setting::Seed && setting != Setting::Runs;
}

Range checkedRange(Setting setting, const Range& range) {
    if (!canBeRanged(setting))
        throw InputError(
            concat(settingNames[setting], " cannot have a range, since it says how the model is sampled"));
    return checkedInterval(setting, range);
}

std::optional<Range> readInterval(std::string_view text) {
    const std::vector<std::string> ends =
        split(replaced(text, {"...", "..", "…", " to ", "±", "+-", "+/-"}, ":"), ":");
    if (ends.size() == 1)
        return std::nullopt;
    if (ends.size() > 2 || trimmed(ends[0]).empty() || trimmed(ends[1]).empty())
        throw InputError(concat(inQuotes(text), " must be a low and a high end, such as 0.8:1.3"));

    const Range typed{readNumber(ends[0]), readNumber(ends[1])};
    if (replaced(text, {"±", "+-", "+/-"}, "") == text)
        return typed;

    // The rounding keeps 1.1 ± 0.2 from ending at 1.3000000000000003.
    constexpr int digits = 14;
    return Range{roundToDigits(typed.low - typed.high, digits), roundToDigits(typed.low + typed.high, digits)};
}

Model atHighEnds(Model model, const Ranges& ranges) {
    for (const auto& [setting, range] : ranges)
        assign(setting, range.high, model);
    return model;
}

std::string describeRanges(const Ranges& ranges) {
    std::vector<std::string> parts;
    for (const auto& [setting, range] : ranges)
        parts.push_back(concat(rowOf(setting).symbol, " from ", range.low, " to ", range.high));
    return joined(parts, ", ");
}

std::string edgeStartsIn(const Ranges& ranges) {
    std::vector<std::string> edges;
    for (const auto& [setting, edge] : {std::pair{Setting::X0, 0.0}, {Setting::X0, 1.0}, {Setting::G0, 0.0}})
        if (ranges.contains(setting) && ranges.at(setting).contains(edge))
            edges.push_back(concat(rowOf(setting).symbol, " = ", edge));
    return joined(edges, " or ");
}

std::vector<std::string> caveatsOfRanges(const Ranges& ranges, const Model& model, std::span<const Start> starts) {
    const Model highest = atHighEnds(model, ranges);
    std::vector<std::string> caveats;
    for (const auto& [setting, range] : ranges) {
        const SettingRow& row = rowOf(setting);
        const double value = valueOf(setting, model, starts.empty() ? Start{range.low, range.low} : starts.front());
        const bool isNumber = row.defaultName.empty() || value != defaultOf(setting);
        if (!row.isInUse(highest))
            caveats.push_back("the range of " + whyIdle(setting, highest));
        else if (!range.contains(value))
            caveats.push_back(concat(row.symbol, " = ",
                                     isNumber ? prettyNumber(value) : std::string(row.defaultName),
                                     " lies outside its range, so the nearest case has ", range.clamp(value)));
    }

    const auto isOfPayoff = [](const auto& entry) { return rowOf(entry.first).section() == Section::Game; };
    if (!model.shocksInOrder().empty() && std::ranges::any_of(ranges, isOfPayoff))
        caveats.emplace_back("the ranges of the payoffs hold only until the first shock");
    return caveats;
}

} // namespace gainplane
