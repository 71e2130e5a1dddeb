#include "core/fit/FitWords.h"

#include "core/fit/Adoption.h"
#include "core/support/Numerics.h"

namespace gainplane {

namespace {

std::string asPercent(double share) {
    return prettyNumber(100 * share, share > 0.99 ? 4 : 2) + " %";
}

/// A name from a heading can be any words, so in a sentence it needs quotes.
std::string quotedActionIn(const Measurements& data, std::size_t action) {
    const std::string name = actionNameIn(data, action);
    return data.actions.at(action).empty() ? name : "“" + shortened(name, 40) + "”";
}

std::string describeClasses(const Fit& fit) {
    const std::string first = quotedActionIn(*fit.data, 0);
    const std::string second = quotedActionIn(*fit.data, 1);
    const Estimate& atOne = fit.aMinusC;
    const Estimate& atZero = fit.bMinusD;

    std::vector<std::string> kinds;
    if (atOne.mayBePositive() && atZero.mayBeNegative())
        kinds.emplace_back("a coordination game");
    if (atOne.mayBePositive() && atZero.mayBePositive())
        kinds.push_back(concat("a game in which ", first, " dominates"));
    if (atOne.mayBeNegative() && atZero.mayBeNegative())
        kinds.push_back(concat("a game in which ", second, " dominates"));
    if (atOne.mayBeNegative() && atZero.mayBePositive())
        kinds.emplace_back("an anti-coordination game");

    if (kinds.size() != 1)
        return kinds.size() == 2 ? concat("The data leave the class open: ", kinds[0], ", or ", kinds[1], ".")
                                 : "The data allow every class of game.";

    const std::string lead = fit.hasStreaks ? "The nearest curve is that of " : "The data show ";
    const Linear advantage{atZero.value, atOne.value};
    if (!advantage.changesSign())
        return lead + kinds[0] + ".";
    return concat(lead, kinds[0], atOne.value > 0 ? ", which tips at about " : ", which settles at about ",
                  asPercent(advantage.zero()), " ", first, ".");
}

/// a − c is the advantage of the first action where all play it, and b − d where none does.
std::string describeMissingData(const Fit& fit) {
    constexpr double nearEdge = 0.15;
    const Range seen = fit.data->shares();
    const std::string first = quotedActionIn(*fit.data, 0);
    const auto isOpen = [](const Estimate& estimate) {
        return estimate.mayBeNegative() && estimate.mayBePositive();
    };

    std::vector<std::string> sentences;
    if (isOpen(fit.aMinusC))
        sentences.push_back(seen.high < 1 - nearEdge
                                ? concat("The share never passes ", asPercent(seen.high), ", so measure where ",
                                         first, " is common: that decides a − c.")
                                : concat("More points where ", first, " is common would decide a − c."));
    if (isOpen(fit.bMinusD))
        sentences.push_back(seen.low > nearEdge
                                ? concat("The share never falls below ", asPercent(seen.low), ", so measure where ",
                                         first, " is rare: that decides b − d.")
                                : concat("More points where ", first, " is rare would decide b − d."));
    if (sentences.empty() && !(fit.aMinusC.isClosed() && fit.bMinusD.isClosed()))
        return "The share may have moved in an instant, for all that the data show. Measure more often while it "
               "moves.";
    return joined(sentences, " ");
}

std::string describeQuality(const Fit& fit) {
    if (fit.hasStreaks)
        return "The curve misses the data: the points lie above and below it in streaks. One fixed game does not "
               "explain "
               "them, and the intervals are too narrow.";

    constexpr double worthMentioning = 1.5;
    constexpr std::size_t enoughToJudge = 8;
    const std::string distance = prettyNumber(100 * fit.typicalMiss, 2);
    std::string text = fit.typicalMiss < 1e-6 ? "The points lie on the curve"
                                              : concat("The points lie about ", distance,
                                                       distance == "1" ? " percentage point" : " percentage points",
                                                       " from the curve");
    if (fit.data->areCounts && fit.dispersion > worthMentioning)
        text += concat(", with ", prettyNumber(fit.dispersion, 2),
                       " times the variance of pure sampling, which the intervals allow for");
    const bool areFew = fit.data->size() < fit.data->series.size() + 2 + enoughToJudge;
    return text + (areFew ? ". They are too few to show a wrong curve, and the intervals may be too narrow." : ".");
}

} // namespace

std::string describe(const Estimate& estimate) {
    const auto shown = [&estimate](double value) { return prettyNumber(roundedFor(estimate, value), 12); };
    const std::string low = shown(estimate.low.value_or(0));
    const std::string high = shown(estimate.high.value_or(0));

    std::string interval = estimate.low ? concat(low, " or more") : concat(high, " or less");
    if (estimate.low.has_value() == estimate.high.has_value())
        interval = estimate.low ? concat(low, " to ", high) : "any value fits";
    return concat(shown(estimate.value), " (", interval, ")");
}

FitWords FitWords::of(const Fit& fit) {
    return {describeClasses(fit), describeMissingData(fit), describeQuality(fit)};
}

std::string timeTitleOf(const Measurements& data) {
    const std::string& first = data.series.front().firstTime;
    const bool isShared =
        std::ranges::all_of(data.series, [&first](const Series& series) { return series.firstTime == first; });
    const std::string units = data.unit.empty() ? "time" : data.unit + "s";
    if (!isShared)
        return units + " since each series began";
    return first.empty() || first == "0" ? units : concat(units, " since ", shortened(first, 24));
}

std::string actionNameIn(const Measurements& data, std::size_t action) {
    return Scenario{.actions = data.actions}.actionName(action);
}

} // namespace gainplane
