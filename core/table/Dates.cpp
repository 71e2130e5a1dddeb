#include "core/table/Dates.h"

#include "core/support/Lists.h"

#include <charconv>
#include <chrono>

namespace gainplane {

namespace {

namespace calendar = std::chrono;

struct Digits {
    int value = 0;
    std::size_t count = 0;

    bool isYear() const { return count == 4; }
};

/// What stands in a date, without its punctuation.
struct DateParts {
    enum class Unit { None, Week, Month, Quarter };

    std::vector<Digits> numbers;
    int namedMonth = 0;
    bool beginsWithMonth = false;
    Unit unit = Unit::None; ///< That a letter or a word gives to the number beside the year, as in `W53`.
};

bool isLetter(char sign) {
    return sign >= 'a' && sign <= 'z';
}

/// Takes the digits or the letters with which a text begins off it.
std::string_view takeRun(std::string_view& text) {
    const auto isAlike = [digits = isDigit(text.front())](char sign) {
        return digits ? isDigit(sign) : isLetter(sign);
    };
    const std::string_view run(text.begin(), std::find_if_not(text.begin(), text.end(), isAlike));
    text.remove_prefix(run.size());
    return run;
}

/// The position, from 1, of the name that begins with these three or more letters. 0 if none does.
template <std::size_t Count>
int numberOfName(const std::array<std::string_view, Count>& names, std::string_view word) {
    for (std::size_t i = 0; i < Count && word.size() >= 3; ++i)
        if (names[i].starts_with(word))
            return static_cast<int>(i + 1);
    return 0;
}

bool addWord(DateParts& parts, std::string_view word) {
    constexpr std::array<std::string_view, 12> months{"january",   "february", "march",    "april",
                                                      "may",       "june",     "july",     "august",
                                                      "september", "october",  "november", "december"};
    constexpr std::array<std::string_view, 7> weekdays{"monday", "tuesday",  "wednesday", "thursday",
                                                       "friday", "saturday", "sunday"};

    if (const int month = numberOfName(months, word); month > 0) {
        parts.beginsWithMonth = parts.numbers.empty();
        return std::exchange(parts.namedMonth, month) == 0;
    }
    if (contains(std::array{"w", "wk", "week", "kw", "cw"}, word))
        parts.unit = DateParts::Unit::Week;
    else if (word == "m" || word == "q")
        parts.unit = word == "m" ? DateParts::Unit::Month : DateParts::Unit::Quarter;
    else
        return numberOfName(weekdays, word) > 0 ||
               contains(std::array{"st", "nd", "rd", "th", "of", "t", "at"}, word);
    return true;
}

std::optional<DateParts> partsOf(std::string_view text) {
    constexpr std::size_t mostDigits = 8;
    DateParts parts;
    while (!text.empty()) {
        if (isOneOf(text.front(), "_/., '")) {
            text.remove_prefix(1);
            continue;
        }

        const std::string_view run = takeRun(text);
        if (run.empty() || (isLetter(run.front()) ? !addWord(parts, run) : run.size() > mostDigits))
            return std::nullopt;
        if (isDigit(run.front()))
            std::from_chars(run.data(), run.data() + run.size(),
                            parts.numbers.emplace_back(Digits{0, run.size()}).value);
    }
    return parts;
}

/// Takes a number of one or two digits off a text, and a colon after it.
std::optional<int> takeClockNumber(std::string_view& text) {
    int value = 0;
    const auto [end, error] =
        std::from_chars(text.data(), text.data() + std::min<std::size_t>(text.size(), 2), value);
    if (error != std::errc())
        return std::nullopt;

    text.remove_prefix(static_cast<std::size_t>(end - text.data()));
    text.remove_prefix(text.starts_with(':') ? 1 : 0);
    return value;
}

/// A time such as `3:04 pm` or `15:04:05.6+01:00`, in days. In the text a hyphen has become `_`.
std::optional<double> timeOfDayIn(std::string_view text) {
    const auto hour = takeClockNumber(text);
    const auto minute = takeClockNumber(text);
    double second = takeClockNumber(text).value_or(0);
    if (!hour || !minute || *hour > 24 || *minute > 59 || second > 60)
        return std::nullopt;

    if (text.starts_with('.')) {
        text.remove_prefix(1);
        for (double unit = 0.1; !text.empty() && isDigit(text.front()); unit /= 10, text.remove_prefix(1))
            second += unit * (text.front() - '0');
    }

    const std::string suffix = replaced(text, {" ", "utc", "gmt", "z"}, "");
    double minutes = 60 * *hour + *minute + second / 60;
    if ((suffix == "am" || suffix == "pm") && *hour <= 12) {
        minutes += 60 * ((suffix == "pm" ? 12 : 0) - (*hour == 12 ? 12 : 0));
    } else if (!suffix.empty()) {
        std::string_view offset = std::string_view(suffix).substr(1);
        const auto hours = takeClockNumber(offset);
        const int rest = takeClockNumber(offset).value_or(0);
        if (!isOneOf(suffix.front(), "+_") || !hours || !offset.empty())
            return std::nullopt;
        minutes -= (suffix.front() == '+' ? 1 : -1) * (60 * *hours + rest);
    }
    return minutes / (24 * 60);
}

/// Two digits stand for a year from 1969 to 2068, as in POSIX.
std::optional<int> yearOf(const Digits& digits) {
    if (digits.count == 2)
        return digits.value + (digits.value < 69 ? 2000 : 1900);
    return digits.isYear() ? std::optional(digits.value) : std::nullopt;
}

std::optional<double> daysOf(std::optional<int> year, int month, int day) {
    if (!year || month > 12 || day > 31)
        return std::nullopt;

    const calendar::year_month_day date{calendar::year(*year), calendar::month(static_cast<unsigned>(month)),
                                        calendar::day(static_cast<unsigned>(day))};
    return date.ok() ? std::optional<double>(calendar::sys_days(date).time_since_epoch().count()) : std::nullopt;
}

/// Week 1 is the one with 4 January in it.
std::optional<double> daysOfWeek(int year, int week, int weekday = 1) {
    const auto mondayOfFirstWeek = [](int which) {
        const calendar::sys_days fourth = calendar::year(which) / 1 / 4;
        return static_cast<double>(
            (fourth - (calendar::weekday(fourth) - calendar::Monday)).time_since_epoch().count());
    };
    const double monday = mondayOfFirstWeek(year) + 7.0 * (week - 1);
    const bool exists = week >= 1 && monday < mondayOfFirstWeek(year + 1) && weekday >= 1 && weekday <= 7;
    return exists ? std::optional(monday + weekday - 1) : std::nullopt;
}

/// A year beside a week, a month or a quarter, in either order.
std::optional<double> daysOfPeriod(const DateParts& parts, DateOrder order) {
    using enum DateParts::Unit;
    const bool isYearFirst = parts.numbers[0].isYear();
    const Digits& year = parts.numbers[isYearFirst ? 0 : 1];
    const Digits& period = parts.numbers[isYearFirst ? 1 : 0];
    if (!year.isYear() || period.count > 2)
        return std::nullopt;

    if (parts.unit == Week || (parts.unit == None && order == DateOrder::Weeks))
        return daysOfWeek(year.value, period.value, parts.numbers.size() > 2 ? parts.numbers[2].value : 1);
    if (parts.numbers.size() > 2 || period.value == 0)
        return std::nullopt;
    return daysOf(year.value, parts.unit == Quarter ? 3 * period.value - 2 : period.value, 1);
}

std::optional<double> daysWithNamedMonth(const DateParts& parts, DateOrder order, bool hasHyphen) {
    const std::vector<Digits>& numbers = parts.numbers;

    // Excel writes a month as Dec-20. Both 14-Dec and Dec 14 lack their year.
    if (numbers.size() == 1)
        return numbers[0].isYear() || (parts.beginsWithMonth && hasHyphen)
                   ? daysOf(yearOf(numbers[0]), parts.namedMonth, 1)
                   : std::nullopt;
    if (numbers.size() != 2)
        return std::nullopt;

    const bool isYearFirst =
        numbers[0].isYear() || (order == DateOrder::YearFirst && !parts.beginsWithMonth && !numbers[1].isYear());
    return daysOf(yearOf(numbers[isYearFirst ? 0 : 1]), parts.namedMonth, numbers[isYearFirst ? 1 : 0].value);
}

std::optional<double> daysOfThreeNumbers(const std::vector<Digits>& numbers, DateOrder order) {
    if (numbers[0].isYear() || order == DateOrder::YearFirst)
        return daysOf(yearOf(numbers[0]), numbers[1].value, numbers[2].value);
    if (order == DateOrder::Weeks)
        return std::nullopt;

    const bool isDayFirst = order == DateOrder::DayFirst;
    return daysOf(yearOf(numbers[2]), numbers[isDayFirst ? 1 : 0].value, numbers[isDayFirst ? 0 : 1].value);
}

/// Splits 20201214 or 202012, if it begins with a year of our time.
std::vector<Digits> ungrouped(const Digits& all) {
    const int scale = all.count == 8 ? 10'000 : 100;
    if ((all.count != 8 && all.count != 6) || all.value / scale < 1900 || all.value / scale > 2100)
        return {all};
    if (all.count == 6)
        return {{all.value / scale, 4}, {all.value % 100, 2}};
    return {{all.value / scale, 4}, {all.value / 100 % 100, 2}, {all.value % 100, 2}};
}

} // namespace

std::optional<double> daysIn(std::string_view cell, DateOrder order) {
    constexpr std::size_t longest = 60;
    if (order == DateOrder::Numbers || cell.empty() || cell.size() > longest || cell.front() == '-')
        return std::nullopt;

    const std::string text = nameKey(replaced(cell, {"\u00a0", "\u202f"}, " "));
    const std::size_t colon = text.find(':');
    const std::size_t clock =
        colon == npos || colon == 0 ? colon : text.find_last_not_of("0123456789", colon - 1) + 1;
    const auto timeOfDay = clock == npos ? std::optional(0.0) : timeOfDayIn(std::string_view(text).substr(clock));
    std::optional<DateParts> parts = partsOf(std::string_view(text).substr(0, clock));
    if (!parts || !timeOfDay)
        return std::nullopt;

    if (parts->numbers.size() == 1 && parts->namedMonth == 0)
        parts->numbers = ungrouped(parts->numbers[0]);
    const std::size_t count = parts->numbers.size();
    const bool hasUnit = parts->unit != DateParts::Unit::None;

    std::optional<double> days;
    if (parts->namedMonth > 0 && !hasUnit)
        days = daysWithNamedMonth(*parts, order, text.find_first_of("_'") != npos);
    else if (parts->namedMonth == 0 && (count == 2 || (count == 3 && hasUnit)))
        days = daysOfPeriod(*parts, order);
    else if (parts->namedMonth == 0 && count == 3)
        days = daysOfThreeNumbers(parts->numbers, order);
    return days ? std::optional(*days + *timeOfDay) : std::nullopt;
}

bool isDateInSomeOrder(std::string_view cell) {
    return std::ranges::any_of(dateOrderNames.values(),
                               [cell](DateOrder order) { return daysIn(cell, order).has_value(); });
}

std::optional<double> seasonIn(std::string_view cell) {
    const std::string text = nameKey(replaced(cell.substr(0, 20), {"–"}, "-"));
    const auto parts = text.find_first_not_of("0123456789_/") == npos ? partsOf(text) : std::nullopt;
    if (!parts || parts->numbers.size() != 2 || !parts->numbers[0].isYear())
        return std::nullopt;

    const int year = parts->numbers[0].value;
    const Digits& next = parts->numbers[1];
    return next.value == (next.isYear() ? year + 1 : (year + 1) % 100) ? std::optional<double>(year) : std::nullopt;
}

} // namespace gainplane
