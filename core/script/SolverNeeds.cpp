#include "core/script/SolverNeeds.h"

#include "core/dynamics/State.h"
#include "core/engines/Simulation.h"
#include "core/support/Numerics.h"
#include "core/support/Tolerances.h"

namespace gainplane {

SolverNeeds SolverNeeds::of(const Model& model, const std::vector<Start>& starts, const Work& work) {
    const VectorField field(model);

    // A solver could leap over these stretches of log-odds. With a period it never evaluates φ within a step.
    constexpr double wide = 0.1;
    std::vector<Range> narrow = spansBetween(field.rate.features().marks());
    std::erase_if(narrow, [&field](const Range& stretch) {
        return field.limits.period > 0 || !(stretch.size() > sumRounding && stretch.size() < wide);
    });

    std::vector<SolverNeeds> each(starts.size(), {.longestStep = model.horizon});
    parallelRuns(starts.size(), work, [&](std::size_t index, const Work& ofRun) {
        SolverNeeds& needs = each[index];
        double decay = 0;
        double timeOnSwitch = 0;

        const auto observe = [&](const Step& step) {
            const Point point = pointOf(step.to);
            if (step.isImplicit && std::abs(point.u) < 700)
                decay -= std::min(field.slopes(point.share(), point.gain()).u, 0.0) * step.duration;

            const Range passed = Range::between(point.u, step.from[U]);
            if (field.lever.switches && passed.size() == 0 &&
                std::abs(point.u - field.lever.boundary.logOdds) < 1e-9)
                timeOnSwitch += step.duration;

            // The gain has no time to change during a flip.
            constexpr double flipping = 1e6;
            const double speed = std::max(std::abs(step.ratesFrom[U]), std::abs(step.ratesTo[U]));
            for (const Range& stretch : narrow)
                if (stretch.low <= passed.high && stretch.high >= passed.low && speed < flipping)
                    needs.longestStep = std::min(needs.longestStep, 2 * stretch.size() / speed);
        };
        const Trajectory run =
            simulate(model, starts[index], Budget::sharedBy(starts.size()).withoutPath(), ofRun, observe);

        // An explicit solver takes a step for every three e-foldings of the fastest decay.
        constexpr double tooManyFoldings = 2e4;
        needs.isStiff = decay > tooManyFoldings;
        needs.slides = timeOnSwitch > 1e-6;
        needs.fails = run.measures.outcome == Outcome::Failed;
    });

    return {std::ranges::any_of(each, &SolverNeeds::isStiff),
            std::ranges::min(each, {}, &SolverNeeds::longestStep).longestStep,
            std::ranges::any_of(each, &SolverNeeds::slides), std::ranges::any_of(each, &SolverNeeds::fails)};
}

} // namespace gainplane
