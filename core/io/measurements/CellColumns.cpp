#include "core/io/measurements/CellColumns.h"

#include "core/io/measurements/HeadingWords.h"
#include "core/support/Lists.h"
#include "core/support/Numerics.h"

namespace gainplane {

namespace {

std::string placeOfCell(const CellColumn& column, std::size_t i) {
    return concat("line ", column.line(i).number, ": ", inQuotes(column.cells[i]), " in ",
                  column.table.titleOf(column.index));
}

/// The one that the table's other numbers show, if they agree.
std::optional<DecimalMark> decimalMarkOf(const DataTable& table) {
    std::vector<DecimalMark> shown;
    for (const Row& row : table.whole().sample(1000))
        for (const std::string& cell : row)
            if (const auto mark = quantityIn(cell).value_or(Quantity()).mark; mark && !isDateInSomeOrder(cell))
                shown.push_back(*mark);
    sortAndDropRepeats(shown);
    return shown.size() == 1 ? std::optional(shown.front()) : std::nullopt;
}

/// In a column that may hold thousands, `1,234` is asked about.
std::vector<Quantity> quantitiesOf(const CellColumn& column, std::optional<DecimalMark> mark,
                                   bool mayHoldThousands) {
    std::vector<Quantity> quantities;
    for (std::size_t i = 0; i < column.cells.size(); ++i) {
        std::optional<Quantity> quantity = quantityIn(column.cells[i], mark);
        if (quantity && quantity->isAmbiguous && !mark && mayHoldThousands) {
            // The other numbers are believed only if they make this one whole, since they may be of another kind.
            mark = decimalMarkOf(column.table);
            if (!mark || quantityIn(column.cells[i], mark).value_or(Quantity()).value == quantity->value)
                throw MeasurementQuestion(MeasurementQuestion::Topic::Marks,
                                          placeOfCell(column, i) + " may have a decimal mark, or one of thousands",
                                          {"--decimal point", "--decimal comma"});
            quantity = quantityIn(column.cells[i], mark);
        }
        if (!quantity)
            throw InputError(placeOfCell(column, i) + " is not a number");
        quantities.push_back(*quantity);
    }
    return quantities;
}

/// The times of as many of the first cells as can be read.
template <class Read>
std::vector<double> timesWhilePossible(const CellColumn& column, const Read& read) {
    std::vector<double> times;
    for (const std::string& cell : column.cells) {
        const std::optional<double> time = read(cell);
        if (!time)
            break;
        times.push_back(*time);
    }
    return times;
}

/// The different readings that hold for all the cells, or else the one that gets farthest.
std::vector<Times> dateReadingsOf(const CellColumn& column, const std::vector<DateOrder>& orders) {
    std::vector<Times> readings;
    for (const DateOrder order : orders) {
        Times reading{timesWhilePossible(column, [order](const std::string& cell) { return daysIn(cell, order); }),
                      "day", order, true};
        if (!readings.empty() && reading.values.size() > readings.front().values.size())
            readings.clear();
        if (readings.empty() ||
            (reading.values.size() == column.cells.size() && !contains(readings, reading.values, &Times::values)))
            readings.push_back(std::move(reading));
    }
    return readings;
}

/// Such as 202153, whether or not that year has so many weeks.
bool isYearAndWeek(const std::string& cell) {
    const double number = cell.size() == 6 ? numberIn(cell).value_or(0) : 0;
    return Range{190'000, 210'100}.contains(number) && Range{1, 53}.contains(std::fmod(number, 100));
}

/// Mar-01 and Mar-08 would be seven years apart as months, which is how Excel writes those.
bool mayLackYears(const CellColumn& column, std::vector<double> days) {
    constexpr double longestQuarter = 92;
    sortAndDropRepeats(days);
    const std::string& first = column.cells[0];
    return first.size() > 3 && std::ranges::count_if(first, isDigit) == 2 && !isDigit(first[0]) &&
           days.back() - days.front() > longestQuarter * static_cast<double>(days.size());
}

Times timesAsNumbers(const CellColumn& column, const MeasurementOptions& options) {
    // Times with three decimals are common, so only a mark that the table does not use for those raises a doubt.
    const char otherMark = decimalMarkOf(column.table) == DecimalMark::Comma ? '.' : ',';
    const bool mayHoldThousands = std::ranges::any_of(
        column.cells, [otherMark](const std::string& cell) { return cell.find(otherMark) != npos; });
    Times times{transformed(quantitiesOf(column, options.decimalMark, mayHoldThousands), &Quantity::value)};

    // A spreadsheet that has lost the format of its dates shows their days since 1900.
    const std::string& heading = cellOf(column.table.header(), column.index);
    const auto [least, most] = std::ranges::minmax(times.values);
    times.unit = unitOfTimeIn(heading).value_or("");
    const bool namesDates = nameKey(heading).find("date") != npos ||
                            contains(std::array{"week", "month", "quarter", "year"}, times.unit);
    if (namesDates && least > 20'000 && most < 80'000)
        times.unit = "day";
    return times;
}

/// Whether the numbers lie at both ends of a cycle of that length, and leave out its middle.
bool wrapsAround(std::vector<double> numbers, double length) {
    sortAndDropRepeats(numbers);
    const auto leaps = [length](double before, double after) { return after - before > length / 2; };
    return numbers.front() == 1 && Range{length - 1, length}.contains(numbers.back()) &&
           std::ranges::adjacent_find(numbers, leaps) != numbers.end();
}

/// What else a column of plain numbers may be, which would put its rows at other times. Empty if nothing.
std::string doubtAboutNumbers(const CellColumn& column) {
    const std::vector<double> numbers = timesWhilePossible(column, numberIn);
    if (numbers.size() < column.cells.size())
        return {};

    const auto allHave = [&column](std::size_t length, std::size_t point) {
        return std::ranges::all_of(
            column.cells, [=](const std::string& cell) { return cell.size() == length && cell[point] == '.'; });
    };
    const auto isDay = [](const std::string& cell) { return isDateInSomeOrder(cell + ".2020"); };
    const auto isOfQuarter = [](const std::string& cell) { return cell.back() >= '1' && cell.back() <= '4'; };
    const std::string unit = unitOfTimeIn(cellOf(column.table.header(), column.index)).value_or("");

    if (allHave(5, 2) && std::ranges::all_of(column.cells, isDay))
        return "a day and a month, whose year must then be added";
    if (unit == "quarter" && allHave(6, 4) && std::ranges::all_of(column.cells, isOfQuarter))
        return "a quarter, which must then be written like 2020-Q1";
    if ((unit == "week" && wrapsAround(numbers, 53)) || (unit == "month" && wrapsAround(numbers, 12)))
        return concat("a ", unit, " of another year than some below it, which must then be added");
    return {};
}

} // namespace

Times readTimes(const CellColumn& column, const MeasurementOptions& options) {
    const std::size_t size = column.cells.size();
    if (options.dates == DateOrder::Numbers)
        return timesAsNumbers(column, options);
    if (const std::string doubt = options.dates ? "" : doubtAboutNumbers(column); !doubt.empty())
        throw MeasurementQuestion(MeasurementQuestion::Topic::Dates,
                                  concat(placeOfCell(column, 0), " may be a plain number, or ", doubt),
                                  {"--dates numbers"});
    if (std::vector<double> years = timesWhilePossible(column, seasonIn); years.size() == size && !options.dates)
        return {std::move(years), "year"};

    // 2021-03 is a month, as ISO 8601 has it, unless the heading or a later cell speaks for weeks.
    const bool namesWeeks = unitOfTimeIn(cellOf(column.table.header(), column.index)) == "week";
    std::vector<Times> readings = dateReadingsOf(
        column, options.dates ? std::vector{*options.dates}
                              : std::vector{DateOrder::DayFirst, DateOrder::MonthFirst, DateOrder::YearFirst});
    if (!options.dates && (namesWeeks || readings.front().values.size() < size))
        if (std::vector<Times> weeks = dateReadingsOf(column, {DateOrder::Weeks});
            weeks.front().values.size() >= std::min(size, readings.front().values.size() + 1))
            readings = std::move(weeks);

    const std::size_t read = readings.front().values.size();
    const bool areNumbers = quantityIn(column.cells[0]).has_value();
    const bool mayBeWeeks = areNumbers && !options.dates && std::ranges::all_of(column.cells, isYearAndWeek);
    if (read < size && areNumbers && !options.dates && !mayBeWeeks && (read == 0 || column.cells[0].size() != 8))
        return timesAsNumbers(column, options);
    if (read < size && !mayBeWeeks)
        throw InputError(placeOfCell(column, read) +
                         (read > 0 || options.dates ? " is not a date like the others, or not in the ISO calendar"
                                                    : " is neither a number nor a date with its year"));

    std::vector<std::string> answers = transformed(readings, [](const Times& reading) {
        return concat("--dates ", dateOrderNames[reading.order.value_or(DateOrder::Numbers)]);
    });
    if (areNumbers && !options.dates && column.cells[0].size() != 8)
        answers = {"--dates year-first", "--dates weeks", "--dates numbers"};
    if (answers.size() > 1)
        throw MeasurementQuestion(MeasurementQuestion::Topic::Dates,
                                  placeOfCell(column, 0) +
                                      (areNumbers ? " may be a month, a week or a plain number"
                                                  : " and the dates below it can be read in more than one order"),
                                  answers);

    if (!options.dates && mayLackYears(column, readings[0].values))
        throw MeasurementQuestion(
            MeasurementQuestion::Topic::Dates,
            placeOfCell(column, 0) +
                " may be a day without its year, which must then be added, or a month with its year",
            {"--dates month-first"});

    if (readings[0].order != DateOrder::Weeks && std::ranges::all_of(dateOrderNames.values(), [&](DateOrder order) {
            return order == DateOrder::Numbers || order == DateOrder::Weeks ||
                   daysIn(column.cells[0], order) == readings[0].values[0];
        }))
        readings[0].order.reset();
    return std::move(readings.front());
}

Shares readShares(const CellColumn& column, const MeasurementOptions& options) {
    const std::vector<Quantity> quantities = quantitiesOf(column, std::nullopt, false);
    const auto isBare = [](const Quantity& quantity) { return !quantity.hasPercentSign && quantity.value != 0; };
    const auto ask = [&](const std::string& text) {
        return MeasurementQuestion(MeasurementQuestion::Topic::Percent, text, {"--percent", "--no-percent"});
    };
    const auto indexOf = [&](auto found) { return static_cast<std::size_t>(found - quantities.begin()); };

    const auto bare = std::ranges::find_if(quantities, isBare);
    const auto aboveOne = std::ranges::find_if(
        quantities, [&](const Quantity& quantity) { return isBare(quantity) && quantity.value > 1; });
    const bool saysPercent = namesPercent(cellOf(column.table.header(), column.index));
    const bool hasSigns = std::ranges::any_of(quantities, &Quantity::hasPercentSign);
    if (!options.isPercent && bare != quantities.end()) {
        if (aboveOne != quantities.end() && !saysPercent && aboveOne->value <= 100)
            throw ask(placeOfCell(column, indexOf(aboveOne)) +
                      " lies outside 0 to 1, unless the shares are in percent");
        if (aboveOne == quantities.end() && (saysPercent || hasSigns))
            throw ask(placeOfCell(column, indexOf(bare)) + " may be a share or in percent");

        // A few small percentages look like shares, which the rows that were filtered out can give away.
        const bool isFiltered = column.table.rows().size() < column.table.whole().size();
        for (std::size_t row = 0; isFiltered && aboveOne == quantities.end() && row < column.table.whole().size();
             ++row)
            if (const auto other = quantityIn(cellOf(column.table.whole().row(row), column.index));
                other && other->value > 1)
                throw ask(concat("these shares may be in percent, since line ",
                                 column.table.whole().line(row).number, " has ", other->value,
                                 " in the same column"));
    }

    Shares shares{.arePercent = options.isPercent.value_or(saysPercent || hasSigns)};
    for (std::size_t i = 0; i < quantities.size(); ++i) {
        const bool isPercent = shares.arePercent || quantities[i].hasPercentSign;
        if (!Range{0, isPercent ? 100.0 : 1.0}.contains(quantities[i].value))
            throw InputError(placeOfCell(column, i) +
                             (isPercent ? " lies outside 0 to 100 %" : " lies outside 0 to 1"));
        shares.values.push_back(isPercent ? roundToDigits(quantities[i].value / 100, 15)
                                          : quantities[i].value + 0.0);
    }
    return shares;
}

std::vector<double> readCounts(const CellColumn& column, const MeasurementOptions& options) {
    const std::vector<Quantity> quantities = quantitiesOf(column, options.decimalMark, true);
    for (std::size_t i = 0; i < quantities.size(); ++i)
        if (quantities[i].hasPercentSign || quantities[i].value < 0)
            throw InputError(placeOfCell(column, i) +
                             (quantities[i].hasPercentSign ? " is no count" : " is negative"));
    return transformed(quantities, &Quantity::value);
}

} // namespace gainplane
