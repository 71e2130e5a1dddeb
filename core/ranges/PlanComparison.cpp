#include "core/ranges/PlanComparison.h"

#include "core/support/Numerics.h"

namespace gainplane {

namespace {

using Failure = PlanComparison::Failure;

std::optional<Failure> failureIn(const Case& item, std::string text, Model model, const Schedule& schedule,
                                 const Work& work) {
    Start start;
    item.applyTo(model, start);
    work.throwIfCancelled();
    if (!whyNoPlan(model).empty())
        return std::nullopt;

    const double share = Share::fromLogOdds(replay(model, start.x, schedule).back().logOdds).x;

    // A plan may end right on the edge of the band, which is no failure.
    if (std::abs(share - model.target) <= model.band * (1 + 1e-5))
        return std::nullopt;
    return Failure{item, std::move(text), share,
                   simulate(model, start, Budget::ofTrial(screenTolerance), work).measures.reached()};
}

/// The end of a plan is monotone in the payoffs and the start, so if it misses anywhere, it does at a corner.
std::optional<Failure> failureInRanges(const Model& model, const Box& box, const Schedule& schedule,
                                       const Work& work) {
    std::optional<Failure> worst;
    const auto rank = [&model](const Failure& item) {
        return std::pair(item.feedbackReaches, std::abs(item.share - model.target));
    };
    for (const Case& corner : box.corners(model))
        if (const auto failure = failureIn(corner, box.describe(corner), model, schedule, work);
            failure && (!worst || rank(*failure) > rank(*worst)))
            worst = failure;
    return worst;
}

/// A plan that ends just beyond the band is still nearly right, so this looks for one that misses by far.
std::optional<Failure> failureNearby(const Model& model, const Start& start, const Schedule& schedule,
                                     const Work& work) {
    const Linear advantage = model.game.advantage();
    const double scale = roundToDigits(std::max(std::abs(advantage.atZero), std::abs(advantage.atOne)), 1);
    for (const double change : {0.01, 0.02, 0.03, 0.05, 0.1, 0.2, 0.5}) {
        for (const Setting payoff : settingsIn(Section::Game)) {
            for (const double direction : {1, -1}) {
                const double value = rowOf(payoff).validRange.clamp(
                    roundToDigits(valueOf(payoff, model) + direction * change * scale, 12));
                const Case item{{{payoff, value}, {Setting::X0, start.x}, {Setting::G0, start.g}}};
                auto failure = failureIn(item, item.describe({payoff}), model, schedule, work);
                if (failure && failure->feedbackReaches && std::abs(failure->share - model.target) > 2 * model.band)
                    return failure;
            }
        }
    }
    return std::nullopt;
}

} // namespace

std::string PlanComparison::message() const {
    if (!effort)
        return concat("There is no plan: ", whyNone, ".");

    std::string text = concat("Feedback spends ", prettyNumber(adaptive.effort, 3),
                              adaptive.reached() ? "" : " and misses the target", ". ");
    text += *effort == 0 ? "Someone who knew the game would see that no incentive is needed."
                         : concat("Someone who knew the game could do the job for ", prettyNumber(*effort, 3), ".");

    const bool isSameJob =
        adaptive.reached() && adaptive.settlingTime <= limits.by && adaptive.peakGain <= limits.peak;
    if (isSameJob && *effort > 0)
        text += concat(" So not knowing it costs ", prettyNumber(adaptive.effort / *effort, 3), " times as much.");

    if (const auto& miss = failure())
        text += concat(
            " But at ", miss->text, " the plan ends at x = ", prettyNumber(std::round(miss->share * 1e4) / 1e4, 4),
            miss->feedbackReaches ? ", while feedback still reaches the target." : ". Feedback misses there too.");
    if (!whyUntried.empty())
        text += concat(" It was not tried in all the ranges, since ", whyUntried, ".");
    return text;
}

PlanComparison compareWithPlan(const Model& model, const Start& start, const Ranges& ranges,
                               const PlanLimits& limits, const Work& work) {
    PlanComparison result{start, simulate(model, start, Budget().withoutPath(), work).measures};
    const double peak = limits.peak.value_or(result.adaptive.peakGain);
    const std::optional<double> by = limits.by ? limits.by : result.adaptive[Measure::SettlingTime];
    result.limits = {peak, by};

    result.whyNone = whyNoPlan(model);
    if (!result.whyNone.empty())
        return result;
    if (!by) {
        result.whyNone = "the adaptive run does not settle, so it sets no time for a plan to match";
        return result;
    }

    const auto schedule = cheapestPlan(model, start.x, peak, *by);
    if (!schedule) {
        result.whyNone = concat("no gain of at most ", peak, " keeps x in the band from t = ", *by, " on");
        return result;
    }

    result.schedule = schedule;
    result.effort = schedule->effort(model.horizon);
    if (!ranges.empty())
        result.inRanges = failureInRanges(model, {ranges, {start}}, *schedule, work);
    result.whyUntried = whyNoPlan(atHighEnds(model, ranges));
    result.nearby = failureNearby(model, start, *schedule, work);
    return result;
}

} // namespace gainplane
