#include "core/io/measurements/HeadingWords.h"

#include "core/support/Lists.h"
#include "core/support/Text.h"

namespace gainplane {

namespace {

/// In lower case, and without the s of a plural.
std::vector<std::string> singularWordsOf(const std::string& heading) {
    std::string plain = nameKey(heading.substr(0, 200));
    std::ranges::replace_if(
        plain, [](char sign) { return sign < 'a' || sign > 'z'; }, ' ');

    std::vector<std::string> words = split(plain, " ");
    std::erase(words, "");
    for (std::string& word : words)
        if (word.size() > 3 && word.ends_with('s') && word != "series")
            word.pop_back();
    return words;
}

bool hasWordAmong(const std::string& heading, std::initializer_list<std::string_view> wanted) {
    return std::ranges::any_of(singularWordsOf(heading),
                               [&](const std::string& word) { return contains(wanted, word); });
}

} // namespace

std::optional<std::string> unitOfTimeIn(const std::string& heading) {
    constexpr std::array units{"second", "minute", "hour",   "day",        "week", "month", "quarter",
                               "year",   "round",  "period", "generation", "step", "wave",  "session"};
    std::vector<std::string> words = singularWordsOf(heading);

    // "Days since week 1" are no weeks, and "cases per day" are no days.
    words.erase(std::ranges::find(words, "since"), words.end());
    if (contains(words, "per"))
        return std::nullopt;
    if (const std::string key = nameKey(heading);
        key.find("woche") != npos || key.find("yearweek") != npos || contains(words, "week"))
        return "week";
    for (const std::string& word : words)
        if (contains(units, word))
            return word;
    return hasWordAmong(heading, {"time", "date", "timestamp"}) || words == std::vector<std::string>{"t"}
               ? std::optional("")
               : std::nullopt;
}

bool namesAShare(const std::string& heading) {
    return namesPercent(heading) ||
           hasWordAmong(heading, {"share", "fraction", "proportion", "frequency", "freq", "prevalence"});
}

bool namesPercent(const std::string& heading) {
    return heading.find('%') != npos || hasWordAmong(heading, {"percent", "percentage", "pct", "cent"});
}

bool namesATotal(const std::string& heading) {
    if (hasWordAmong(heading, {"other", "non", "not", "rest"}))
        return false;
    return nameKey(heading) == "n" || nameKey(heading) == "trials" ||
           hasWordAmong(heading, {"total", "all", "size", "sum", "sequenced", "sequence", "sampled", "sample",
                                  "tested", "respondent", "asked", "denominator"});
}

bool namesACount(const std::string& heading) {
    return nameKey(heading) == "k" || nameKey(heading) == "successes" ||
           hasWordAmong(heading, {"count", "number", "case", "positive", "adopter"});
}

bool namesAnError(const std::string& heading) {
    return hasWordAmong(heading, {"lo", "low", "lower", "hi", "high", "upper", "ci", "se", "sd", "error"});
}

bool namesASeries(const std::string& heading) {
    return hasWordAmong(heading, {"series", "trial", "run", "replicate", "experiment", "group", "population"}) &&
           !namesATotal(heading);
}

bool labelsASummary(const std::string& cell) {
    return cell.find_first_of("0123456789") == npos &&
           hasWordAmong(cell, {"total", "sum", "mean", "average", "all", "overall"});
}

std::string actionNamedBy(const std::string& heading) {
    constexpr std::size_t longest = 20;
    const bool isGeneral =
        namesAShare(heading) || hasWordAmong(heading, {"count", "number", "value", "yes", "no", "case", "column"});
    return isGeneral || characterCount(heading) > longest || characterCount(heading) < 2
               ? ""
               : replaced(heading, {"_", "\n"}, " ");
}

} // namespace gainplane
