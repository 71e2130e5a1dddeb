#include "core/tuning/Sweep.h"

#include "core/engines/Evaluation.h"
#include "core/model/IdleSettings.h"
#include "core/support/Lists.h"

namespace gainplane {

SweepPlan SweepPlan::of(const Scenario& scenario, std::vector<SweepAxis> axes) {
    const std::vector<Start>& starts = scenario.starts;
    SweepPlan plan{scenario.model, starts.empty() ? Start() : starts.front(), std::move(axes), scenario.ranges};
    if (scenario.sweep.usesAllStarts && starts.size() > 1)
        plan.otherStarts.assign(starts.begin() + 1, starts.end());
    return plan;
}

Box SweepPlan::box() const {
    Box whole{ranges, {start}};
    whole.starts.insert(whole.starts.end(), otherStarts.begin(), otherStarts.end());
    return whole;
}

Variants SweepPlan::cases() const {
    if (!hasCases())
        return {};
    return variantsOf(chosenCases.empty() ? box().corners(model) : chosenCases,
                      transformed(axes, &SweepAxis::setting));
}

std::string SweepPlan::titleOf(Measure measure) const {
    return (hasCases() ? "worst " : "") + costTitle(measure, lastModel().isRandom());
}

std::string SweepPlan::clashWithRanges() const {
    for (const SweepAxis& axis : axes)
        if (ranges.contains(axis.setting))
            return concat(settingNames[axis.setting],
                          " is both ranged and swept; drop its range, or sweep another setting");
    return {};
}

std::vector<double> SweepPlan::valuesOf(std::size_t cell) const {
    std::vector<double> values(axes.size());
    for (std::size_t i = axes.size(); i-- > 0;) {
        const auto count = static_cast<std::size_t>(axes[i].count);
        values[i] = axes[i].valueOfCell(static_cast<int>(cell % count));
        cell /= count;
    }
    return values;
}

std::size_t SweepPlan::cellNearest(const std::vector<double>& values) const {
    std::size_t cell = 0;
    for (std::size_t i = 0; i < axes.size(); ++i) {
        const SweepAxis& axis = axes[i];
        const double fraction = axis.range.size() > 0 ? axis.fractionOf(axis.range.clamp(values[i])) : 0;
        cell = cell * static_cast<std::size_t>(axis.count) +
               static_cast<std::size_t>(std::lround(fraction * (axis.count - 1)));
    }
    return cell;
}

SweepPlan SweepPlan::at(const std::vector<double>& values) const {
    SweepPlan plan = *this;
    for (std::size_t i = 0; i < axes.size(); ++i) {
        assign(axes[i].setting, values[i], plan.model, plan.start);
        for (Start& other : plan.otherStarts)
            assign(axes[i].setting, values[i], plan.model, other);
    }
    return plan;
}

Model SweepPlan::lastModel() const {
    return atHighEnds(at(valuesOf(cellCount(axes) - 1)).model, ranges);
}

std::vector<std::string> SweepPlan::caveats(std::size_t starts, bool searched) const {
    std::vector<std::string> found;
    for (const SweepAxis& axis : axes)
        if (std::string cause = whyIdle(axis.setting, lastModel()); !cause.empty())
            found.push_back(std::move(cause));

    if (starts > 1 && otherStarts.empty())
        found.push_back(
            concat("only the first of the ", starts, " starts is used, (", start.x, ", ", start.g, ")"));
    if (!box().varying().empty() && (!searched || lastModel().isRandom()))
        found.emplace_back(
            "each cell is the worst of the corners of the ranges and the nominal case; a case inside can be worse");
    return found;
}

std::vector<Measure> SweepPlan::measures() const {
    return measuresOf(std::array{lastModel()});
}

void SweepPlan::requireNoConflict() const {
    // A conflict shows at the ends of the axes, or beside an end at which a setting is off.
    const auto valuesToTry = [](const SweepAxis& axis) {
        const bool canConflict = rowOf(axis.setting).format > 1 || axis.setting == Setting::Horizon;
        const int last = axis.count - 1;
        return transformed(canConflict ? std::vector{0, std::min(1, last), last} : std::vector{0},
                           [&axis](int cell) { return axis.valueOfCell(cell); });
    };

    if (const std::string clash = clashWithRanges(); !clash.empty())
        throw InputError(clash);
    for (const std::vector<double>& values : cartesianProduct(transformed(axes, valuesToTry)))
        for (const Case& corner : Box{ranges, {start}}.corners(model))
            gainplane::requireNoConflict(corner.appliedTo(at(values).model));
}

bool SweepPlan::hasSameCells(const SweepPlan& other) const {
    if (axes != other.axes)
        return false;

    const SweepPlan mine = at(valuesOf(0));
    const SweepPlan theirs = other.at(valuesOf(0));
    return mine.model == theirs.model && mine.start.x == theirs.start.x && mine.start.g == theirs.start.g &&
           mine.ranges == theirs.ranges && mine.otherStarts == theirs.otherStarts;
}

std::vector<Measures> sweepCells(const SweepPlan& plan, std::size_t first, std::size_t count, const Work& work) {
    const auto setUp = [&plan, first](std::size_t index, Model& model, Start& start) {
        std::size_t cell = first + index;
        for (auto axis = plan.axes.rbegin(); axis != plan.axes.rend(); ++axis) {
            const auto cells = static_cast<std::size_t>(axis->count);
            assign(axis->setting, axis->valueOfCell(static_cast<int>(cell % cells)), model, start);
            cell /= cells;
        }
    };
    return evaluate({plan.model, plan.start, count, setUp, plan.cases()}, work);
}

Sweep runSweep(const SweepPlan& plan, const Work& work) {
    return {plan, sweepCells(plan, 0, cellCount(plan.axes), work)};
}

std::vector<std::size_t> paretoFront(const std::vector<Measures>& cells, Measure first, Measure second,
                                     const Work& work) {
    // A block at a time, which needs little memory and can be cancelled.
    constexpr std::size_t block = 16384;
    std::vector<std::tuple<double, double, std::size_t>> costs;

    for (std::size_t cell = 0; cell < cells.size(); ++cell) {
        if (cells[cell].reached())
            costs.emplace_back(cells[cell].cost(first).value_or(0), cells[cell].cost(second).value_or(0), cell);
        if ((cell + 1) % block != 0 && cell + 1 < cells.size())
            continue;

        work.throwIfCancelled();
        std::ranges::sort(costs);
        std::size_t kept = 0;
        for (const auto& cost : costs)
            if (kept == 0 || std::get<1>(cost) < std::get<1>(costs[kept - 1]))
                costs[kept++] = cost;
        costs.resize(kept);
    }

    return transformed(costs, [](const auto& cost) { return std::get<2>(cost); });
}

} // namespace gainplane
