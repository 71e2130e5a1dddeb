#include "core/analysis/PlainVerdict.h"

#include "core/model/Coverage.h"

namespace gainplane {
namespace {

/// A clause that begins with a colon. It is empty unless the controller reads too late or too seldom.
std::string whyItOscillates(const ControlLimits& limits, const std::optional<Margins>& margins) {
    if (!margins || limits.isInstant())
        return {};

    if (limits.delay > 0 && margins->delay)
        return ": the delay is past " + Margins::text(*margins->delay);
    if (limits.period > 0 && margins->period)
        return ": the period is past " + Margins::text(*margins->period);
    return ": both the delay and the period are too long";
}

/// The verdict on a deterministic model outside the ideal loop. Callers rely on it to begin with "It".
std::string localVerdict(const Model& model, const Analysis& analysis, const std::string& goal,
                         std::optional<bool> succeeds) {
    switch (analysis.verdict.nearTarget) {
    case NearTarget::Holds:
        return concat("It holds near the target, ", goal,
                      succeeds == false ? ", but not every run here gets there."
                                        : ", though no theorem covers it.");
    case NearTarget::Hovers:
        return concat(succeeds == true ? "It hovers" : "It can at best hover", " around ", goal,
                      ", since the gain moves in steps.");
    case NearTarget::Oscillates:
        return concat(succeeds == true ? "It oscillates closely around " : "It oscillates instead of holding ",
                      goal, whyItOscillates(model.controller.limits, analysis.margins), ".");
    case NearTarget::Repels: return concat("It does not hold ", goal, ": runs that come near are driven away.");
    case NearTarget::NoRest: return concat("It cannot come to rest with ", goal, ".");
    case NearTarget::Unknown: break;
    }

    if (succeeds == true)
        return concat("It ends with ", goal, " in these runs, though no theorem covers it.");
    if (succeeds == false && !analysis.knowsEquilibria)
        return concat("It does not end with ", goal, " in every run here.");
    return concat("It may or may not end with ", goal, ".");
}

std::string randomVerdict(const Model& model, const Analysis& analysis, const std::string& goal,
                          const Evidence& evidence) {
    const std::optional<bool> succeeds = evidence.succeedsIfDeterministic;

    if (const auto& failures = evidence.failures) {
        if (failures->failures == 0)
            return concat("It ends with ", goal,
                          failures->runs == 1 ? " in the one run" : concat(" in all ", failures->runs, " runs"),
                          evidence.worstStart ? " from each start" : "", ", though no theorem covers it.");

        const char* cause =
            succeeds == true ? " Without chance it would succeed." : " It would fail without chance too.";
        const std::string subject = evidence.worstStart
                                        ? concat("From the worst start, (", prettyNumber(evidence.worstStart->x, 3),
                                                 ", ", prettyNumber(evidence.worstStart->g, 3), "), it")
                                        : "It";
        return concat(subject, " fails ", failures->howOften(), " to end with ", goal, ".", succeeds ? cause : "");
    }

    if (succeeds == false)
        return concat("Even without chance, the first start does not end with ", goal, ".");
    return concat("Without chance, i", localVerdict(model, analysis, goal, succeeds).substr(1),
                  " An ensemble shows how often it fails.");
}

/// 0 or 1: the action that everyone is to take, or for a set point the one that the incentive pays. If it pays both
/// or neither, that is the first, which x counts.
std::size_t promotedAction(const Model& model) {
    if (model.target == 0 || model.target == 1)
        return model.target == 1 ? 0 : 1;

    const auto paysOnlySecond = [&model](bool aboveSwitch) {
        const Weights weights = model.controller.weightsOn(aboveSwitch);
        return weights[0] <= 0 && weights[1] <= 0 && (weights[2] > 0 || weights[3] > 0);
    };
    return paysOnlySecond(false) && paysOnlySecond(true) ? 1 : 0;
}

std::string promotedPercentage(const Model& model) {
    const double share = promotedAction(model) == 0 ? model.target : 1 - model.target;

    // A share near 1 gets more digits, so that it is not rounded to 100 %.
    const int digits = 3 - static_cast<int>(std::max(std::log10(1 - share), -12.0));
    return prettyNumber(100 * share, digits) + " %";
}

std::string nominalVerdict(const Model& model, const Analysis& analysis, const ActionNames& actions,
                           const Evidence& evidence) {
    const Verdict& verdict = analysis.verdict;
    const std::string goal = describeTarget(model, actions);
    const bool isIdeal = idealCoverage.covers(model);

    // With ranges, another case may need the incentive that the nominal one does not.
    const bool isNeedless = verdict.problem == Problem::None && (!analysis.overRanges || model.controller.isOff());
    if (verdict.guarantee == Guarantee::Guaranteed)
        return concat(isNeedless ? "No incentive is needed" : "This incentive works",
                      ": from any mix, it ends with ", goal, ".");

    if (verdict.guarantee == Guarantee::Impossible) {
        if (!verdict.conditions.empty() && verdict.conditions.front().topic == Condition::Topic::Population)
            return concat("Nothing can end with ", goal, ": ", inOwnNames(verdict.conditions.front().text, actions),
                          ".");
        if (model.controller.isOff())
            return concat("Without an incentive, you cannot count on ", goal, ".");
        return isIdeal ? concat("This kind of incentive cannot secure ", goal, ", however it adapts.")
                       : concat("No incentive that this controller can pay keeps ", goal, ".");
    }

    if (model.isRandom())
        return randomVerdict(model, analysis, goal, evidence);
    return localVerdict(model, analysis, goal, evidence.succeedsIfDeterministic);
}

} // namespace

std::string describeTarget(const Model& model, const ActionNames& actions) {
    const bool isConsensus = model.target == 0 || model.target == 1;
    return inOwnNames(concat(isConsensus ? "everyone" : promotedPercentage(model), " choosing action ",
                             promotedAction(model) + 1),
                      actions);
}

std::string briefTarget(const Model& model, const ActionNames& actions) {
    return inOwnNames(concat(promotedPercentage(model), " action ", promotedAction(model) + 1), actions);
}

std::string plainVerdict(const Model& model, const Analysis& analysis, const ActionNames& actions,
                         const Evidence& evidence) {
    std::string nominal = nominalVerdict(model, analysis, actions, evidence);
    const auto& over = analysis.overRanges;
    const bool isNominalSafe = analysis.verdict.guarantee == Guarantee::Guaranteed;
    if (over && !over->failsAt)
        return concat(nominal, isNominalSafe ? " That holds" : " But it is guaranteed", " throughout the ranges",
                      over->exception(), ".");
    if (!over || !isNominalSafe)
        return nominal;

    const bool isImpossible = over->verdict.guarantee == Guarantee::Impossible;
    return concat("It ends with ", describeTarget(model, actions), " in the nominal case, but ",
                  isImpossible ? "cannot secure that" : "is not guaranteed", " at ", over->failingCase, ".");
}

std::string inOwnNames(std::string_view text, const ActionNames& actions) {
    constexpr std::string_view word = "action ";
    constexpr std::size_t longestName = 30; // leaves room for the rest of the sentence
    std::string result;

    for (std::size_t at = 0; (at = text.find(word)) != npos;) {
        const std::string_view number = text.substr(at + word.size(), 1);
        const std::size_t index = number == "1" ? 0 : 1;
        const std::string name =
            number == "1" || number == "2" ? shortened(trimmed(actions[index]), longestName) : "";
        result += name.empty() ? std::string(text.substr(0, at + word.size()))
                               : concat(text.substr(0, at), "“", name, "”");
        text.remove_prefix(at + word.size() + (name.empty() ? 0 : 1));
    }
    return result.append(text);
}

} // namespace gainplane
