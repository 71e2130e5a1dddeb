#include "core/theorems/RangeVerdict.h"

#include "core/support/Lists.h"
#include "core/support/Numerics.h"
#include "core/theorems/Theorems.h"

namespace gainplane {

namespace {

/// Values for some settings.
using PartOfCase = std::map<Setting, double>;

/// Values of two payoffs whose difference is at its ends, and just beside 0 if it passes that.
std::vector<PartOfCase> decidingPayoffs(Setting first, Setting second, const Model& model, const Ranges& ranges) {
    const auto rangeOf = [&](Setting payoff) {
        return ranges.contains(payoff) ? ranges.at(payoff) : Range{valueOf(payoff, model), valueOf(payoff, model)};
    };
    const Range one = rangeOf(first);
    const Range other = rangeOf(second);
    const Range difference{one.low - other.high, one.high - other.low};
    if (difference.size() == 0)
        return {{{first, one.low}, {second, other.low}}};

    std::vector<PartOfCase> deciding;
    if (difference.high != 0)
        deciding.push_back({{first, one.high}, {second, other.low}});
    if (difference.low != 0)
        deciding.push_back({{first, one.low}, {second, other.high}});

    // This is far enough from the line that no rounding takes the game for a degenerate one.
    const double size =
        std::max({std::abs(one.low), std::abs(one.high), std::abs(other.low), std::abs(other.high)});
    const double beside = roundToDigits(1e-8 * size, 1);
    for (const double wanted : {beside, -beside}) {
        if (!difference.contains(0) || !difference.contains(wanted))
            continue;
        const double value = one.clamp(other.clamp(valueOf(second, model)) + wanted);
        deciding.push_back({{first, value}, {second, other.clamp(roundToDigits(value - wanted, 14))}});
    }
    return deciding;
}

std::vector<double> decidingValues(Setting setting, const Range& range, const Model& model) {
    const Section section = rowOf(setting).section();
    if (section == Section::Start || setting == Setting::Horizon || setting == Setting::Band || range.size() == 0)
        return {range.clamp(valueOf(setting, model))};

    const bool isInFormula = model.controller.family() == nullptr && section == Section::Controller;
    std::vector<double> values{range.high, range.low};
    if (isInFormula || setting == Setting::Target)
        for (const double fraction : {0.5, 0.25, 0.75})
            values.push_back(roundToDigits(range.at(fraction), 9));
    return values;
}

/// A mend is made for one case, whose values of the ranged settings must not become the model's own.
Model withController(const Model& model, const Controller& controller, const Ranges& ranges) {
    Model changed = model;
    changed.controller = controller;
    for (const auto& entry : ranges)
        assign(entry.first, valueOf(entry.first, model), changed);
    return changed;
}

} // namespace

std::vector<Case> decidingCases(const Model& model, const Ranges& ranges) {
    std::vector<std::vector<PartOfCase>> choices{decidingPayoffs(Setting::A, Setting::C, model, ranges),
                                                 decidingPayoffs(Setting::B, Setting::D, model, ranges)};
    for (const auto& entry : ranges)
        if (rowOf(entry.first).section() != Section::Game)
            choices.push_back(transformed(decidingValues(entry.first, entry.second, model), [&entry](double value) {
                return PartOfCase{{entry.first, value}};
            }));

    std::vector<Case> cases;
    for (const std::vector<PartOfCase>& parts : cartesianProduct(choices)) {
        PartOfCase& values = cases.emplace_back().values;
        for (const PartOfCase& part : parts)
            values.insert(part.begin(), part.end());
        std::erase_if(values, [&ranges](const auto& entry) { return !ranges.contains(entry.first); });
    }

    const auto isCorner = [&ranges](const Case& item) {
        return std::ranges::all_of(item.values, [&ranges](const auto& entry) {
            const Range& range = ranges.at(entry.first);
            return rowOf(entry.first).section() != Section::Game || entry.second == range.low ||
                   entry.second == range.high;
        });
    };
    std::stable_partition(cases.begin(), cases.end(), isCorner);
    return cases;
}

std::optional<Case> findUnguaranteed(const Model& model, const Ranges& ranges) {
    for (const Case& item : decidingCases(model, ranges))
        if (!isGuaranteed(item.appliedTo(model)))
            return item;
    return std::nullopt;
}

std::optional<Controller> mendedOverRanges(Model model, const Ranges& ranges) {
    constexpr int mostMends = 8;
    for (int round = 0; round < mostMends; ++round) {
        const auto failing = findUnguaranteed(model, ranges);
        if (!failing)
            return model.controller;

        const std::vector<Condition> conditions =
            verdictOfTheorems(failing->appliedTo(model)).value_or(Verdict()).conditions;
        const auto mendable =
            std::ranges::find_if(conditions, [](const Condition& item) { return item.mend.has_value(); });
        if (mendable == conditions.end())
            return std::nullopt;

        const Model mended = withController(model, mendable->mend.value_or(Mend()).controller, ranges);
        if (std::exchange(model, mended) == mended)
            return std::nullopt;
    }
    return std::nullopt;
}

void extendMends(Verdict& verdict, const Model& model, const Ranges& ranges) {
    for (Condition& condition : verdict.conditions) {
        if (!condition.mend)
            continue;

        const Model mended = withController(model, condition.mend->controller, ranges);
        if (const auto controller = mendedOverRanges(mended, ranges); !controller)
            condition.mend->text += " (for this case only)";
        else if (*controller != mended.controller)
            condition.mend = {"use " + describeExactly(*controller), *controller};
        else
            condition.mend->controller = *controller;
    }
}

} // namespace gainplane
