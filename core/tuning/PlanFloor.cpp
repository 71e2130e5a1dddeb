#include "core/tuning/PlanFloor.h"

#include "core/ranges/Plan.h"
#include "core/support/Numerics.h"

namespace gainplane {

std::vector<FloorPoint> planFloor(const SweepPlan& plan, const Range& peaks, const Work& work) {
    const auto changesTheJob = [](const SweepAxis& axis) {
        const Section section = rowOf(axis.setting).section();
        const bool isOfController = section == Section::Controller || section == Section::Limits;
        return axis.setting == Setting::Pivot || (!isOfController && axis.setting != Setting::G0);
    };

    Model model = plan.model;
    Start start;
    plan.box().nominal(model).applyTo(model, start);
    if (std::ranges::any_of(plan.axes, changesTheJob) || !whyNoPlan(model).empty() || peaks.low <= 0)
        return {};

    std::vector<FloorPoint> points;
    for (const double fraction : evenFractions(24)) {
        work.throwIfCancelled();
        const double peak = SweepAxis{.range = peaks, .logarithmic = true}.at(fraction);
        if (const auto schedule = cheapestPlan(model, start.x, peak, model.horizon))
            points.push_back({peak, schedule->effort(model.horizon)});
    }
    return points;
}

} // namespace gainplane
