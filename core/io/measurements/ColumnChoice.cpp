#include "core/io/measurements/ColumnChoice.h"

#include "core/io/measurements/HeadingWords.h"
#include "core/support/Lists.h"
#include "core/support/Range.h"

#include <set>

namespace gainplane {

namespace {

/// What a sample of the rows shows of one column. A stray cell does not change that, so that it gets its own
/// message.
struct ColumnContent {
    ColumnContent(const DataTable& table, const std::vector<Row>& sample, std::size_t column)
        : index(column), heading(cellOf(table.header(), column)) {
        std::set<std::string> different;
        for (const Row& row : sample) {
            const std::string& cell = cellOf(row, column);
            const auto quantity = quantityIn(cell);
            values.push_back(quantity ? std::optional(wholeIfGrouped(cell, *quantity)) : std::nullopt);
            if (lacksValue(cell))
                continue;

            different.insert(cell);
            ++filled;
            dates += (!quantity || cell.size() == 8) && (isDateInSomeOrder(cell) || seasonIn(cell)) ? 1 : 0;
            if (quantity)
                add(*quantity);
        }
        varies = different.size() > 1;
    }

    bool holdsDates() const { return isMost(dates); }
    bool holdsNumbers() const { return isMost(numbers) && !holdsDates(); }
    bool holdsCounts() const { return holdsNumbers() && fractions == 0 && percents == 0 && !namesAShare(heading); }
    bool holdsShares() const {
        const bool hasAmbiguousFractions = ambiguous > 0 && isMost(upToOne);
        return holdsNumbers() && isMost(upToHundred) &&
               (fractions > 0 || percents > 0 || hasAmbiguousFractions || namesAShare(heading));
    }

    /// Whether no two neighbouring rows go against the others.
    bool isMonotone() const {
        std::vector<double> present;
        for (const std::optional<double>& value : values)
            if (value)
                present.push_back(*value);
        return std::ranges::is_sorted(present) || std::ranges::is_sorted(present, std::greater());
    }

    std::size_t index;
    std::string heading;
    std::vector<std::optional<double>> values; ///< For each row of the sample.
    bool varies = false;
    std::size_t filled = 0, dates = 0, numbers = 0, percents = 0, fractions = 0, ambiguous = 0, upToOne = 0,
                upToHundred = 0;

private:
    /// Only counts are compared, and for them `1,234` would be more than a thousand.
    static double wholeIfGrouped(const std::string& cell, const Quantity& quantity) {
        return quantity.isAmbiguous ? numberIn(replaced(cell, {".", ","}, "")).value_or(0) : quantity.value;
    }

    bool isMost(std::size_t count) const { return count > 0 && 4 * count >= 3 * filled; }

    void add(const Quantity& quantity) {
        ++numbers;
        percents += quantity.hasPercentSign ? 1 : 0;
        ambiguous += quantity.isAmbiguous ? 1 : 0;
        fractions += quantity.value != std::floor(quantity.value) && !quantity.isAmbiguous ? 1 : 0;
        upToOne += Range().contains(quantity.value) ? 1 : 0;
        upToHundred += Range{0, 100}.contains(quantity.value) ? 1 : 0;
    }
};

using Contents = std::vector<const ColumnContent*>;

template <class Test>
Contents columnsWhere(const std::vector<ColumnContent>& columns, const ColumnRoles& taken, const Test& test) {
    Contents found;
    for (const ColumnContent& column : columns)
        if (!contains(taken, column.index, &ColumnRoles::value_type::second) && test(column))
            found.push_back(&column);
    return found;
}

std::size_t chooseTime(const DataTable& table, const std::vector<ColumnContent>& columns,
                       const ColumnRoles& taken) {
    const auto varyingWhere = [&](const auto& test) {
        return columnsWhere(columns, taken,
                            [&](const ColumnContent& column) { return column.varies && test(column); });
    };
    const auto isPlain = [](const ColumnContent& column) {
        return column.holdsNumbers() && column.percents == 0 && !namesAShare(column.heading);
    };

    // Each test is less sure than the one before it.
    const Contents named =
        varyingWhere([&](const ColumnContent& column) { return isPlain(column) && unitOfTimeIn(column.heading); });
    const Contents unlikeShares = varyingWhere(
        [&](const ColumnContent& column) { return isPlain(column) && column.upToOne < column.numbers; });
    Contents choices = varyingWhere(std::mem_fn(&ColumnContent::holdsDates));
    if (choices.empty())
        choices = named.empty() ? unlikeShares : named;
    if (choices.size() > 1 && named.empty() && std::ranges::count_if(choices, &ColumnContent::isMonotone) == 1 &&
        choices.front()->isMonotone())
        choices.resize(1);
    if (choices.size() == 1)
        return choices.front()->index;

    if (choices.empty())
        choices = varyingWhere(isPlain);
    if (choices.empty())
        throw InputError("no column holds times: they must be numbers, or dates with their year");
    throw MeasurementQuestion(MeasurementQuestion::Topic::Time, "it is not clear which column holds the time",
                              transformed(choices, [&](const ColumnContent* column) {
                                  return table.flagFor(Role::Time, column->index);
                              }));
}

/// Whether `test(first, second)` holds in nine of ten rows that have both.
template <class Test>
bool holdsForMost(const ColumnContent& first, const ColumnContent& second, const Test& test) {
    std::size_t rows = 0;
    std::size_t holds = 0;
    for (std::size_t i = 0; i < first.values.size(); ++i) {
        if (first.values[i] && second.values[i]) {
            ++rows;
            holds += test(first.values[i].value_or(0), second.values[i].value_or(0)) ? 1 : 0;
        }
    }
    return rows > 0 && 10 * holds >= 9 * rows;
}

/// Whether a column only repeats a count over its total, as a share or in percent, to within its rounding.
bool repeatsTheCounts(const ColumnContent& share, const ColumnContent& count, const ColumnContent& total) {
    ColumnContent ratio = count;
    for (std::size_t i = 0; i < ratio.values.size(); ++i)
        ratio.values[i] = count.values[i] && total.values[i] > 0.0
                              ? std::optional(count.values[i].value_or(0) / total.values[i].value_or(1))
                              : std::nullopt;

    const auto agreesAt = [&](double scale) {
        return holdsForMost(
            share, ratio, [scale](double given, double exact) { return std::abs(given / scale - exact) < 0.006; });
    };
    return agreesAt(1) || agreesAt(100);
}

/// The readings as counts: surest first, a column that is called a total; and else any other that could go with it.
std::vector<ColumnRoles> countReadings(const Contents& counts, const Contents& seconds, Contents& shares) {
    std::vector<ColumnRoles> sure;
    std::vector<ColumnRoles> possible;
    for (const ColumnContent* count : counts) {
        for (const ColumnContent* second : seconds) {
            if (second == count || (namesATotal(count->heading) && counts.size() > 1 &&
                                    holdsForMost(*second, *count, std::less_equal())))
                continue;

            const bool isWithin = holdsForMost(*count, *second, std::less_equal());
            const auto repeats = [&](const ColumnContent* share) {
                return repeatsTheCounts(*share, *count, *second);
            };
            const bool isConfirmed = isWithin && std::erase_if(shares, repeats) > 0;
            const ColumnRoles ofTotal{{Role::Count, count->index}, {Role::Total, second->index}};
            if (isConfirmed || namesATotal(second->heading) ||
                (isWithin && !second->varies && seconds.size() <= 2)) {
                sure.push_back(ofTotal);

                // A poll gives whole percentages beside the size of its sample.
                if (!isConfirmed && !namesACount(count->heading) && count->upToHundred == count->numbers &&
                    second->upToHundred == 0 && !contains(shares, count))
                    shares.push_back(count);
                continue;
            }

            if (isWithin)
                possible.push_back(ofTotal);
            if (second->varies)
                possible.push_back({{Role::Count, count->index}, {Role::Other, second->index}});
        }
    }
    return sure.empty() ? possible : sure;
}

ColumnRoles chooseValues(const DataTable& table, const std::vector<ColumnContent>& columns,
                         const ColumnRoles& given) {
    const auto isSpare = [](const ColumnContent& column) {
        return !namesASeries(column.heading) && !unitOfTimeIn(column.heading);
    };
    // A column called "population" may number the series, but if its numbers are large it holds their sizes.
    const Contents wholes = columnsWhere(columns, given, [&](const ColumnContent& column) {
        return column.holdsCounts() &&
               (isSpare(column) || (namesASeries(column.heading) && column.upToHundred == 0));
    });
    Contents shares = columnsWhere(columns, given, [&](const ColumnContent& column) {
        return column.holdsShares() && isSpare(column) &&
               (!namesATotal(column.heading) || namesAShare(column.heading));
    });
    Contents counts = columnsWhere(columns, given, [&](const ColumnContent& column) {
        return column.holdsCounts() && isSpare(column) && column.varies;
    });

    std::vector<ColumnRoles> readings;
    if (given.contains(Role::Total) || given.contains(Role::Other)) {
        readings = transformed(counts, [](const ColumnContent* count) {
            return ColumnRoles{{Role::Count, count->index}};
        });
    } else if (given.contains(Role::Count)) {
        const auto count = std::ranges::find(columns, given.at(Role::Count), &ColumnContent::index);
        readings = countReadings(count != columns.end() ? Contents{&*count} : Contents(), wholes, shares);
    } else {
        readings = countReadings(counts, wholes, shares);

        // A lone column of whole numbers can only be shares in percent.
        if (shares.empty() && readings.empty() && counts.size() == 1 &&
            counts.front()->upToHundred == counts.front()->numbers)
            shares = counts;
        for (const ColumnContent* share : shares)
            readings.insert(readings.begin() + (std::ranges::find(shares, share) - shares.begin()),
                            {{Role::Share, share->index}});
    }

    const auto isDoubtful = [&](const ColumnRoles& reading) {
        return reading.contains(Role::Share) ? namesAnError(cellOf(table.header(), reading.at(Role::Share)))
                                             : reading.contains(Role::Other) && !given.contains(Role::Count);
    };
    if (readings.size() == 1 && !isDoubtful(readings.front()))
        return readings.front();
    if (readings.empty())
        throw InputError(given.contains(Role::Count)
                             ? "a count needs a column of totals, or one of the others"
                             : "no column holds shares, and no two hold counts with their totals");

    const auto flagsOf = [&table](const ColumnRoles& reading) {
        return joined(
            transformed(reading, [&](const auto& entry) { return table.flagFor(entry.first, entry.second); }), " ");
    };
    throw MeasurementQuestion(MeasurementQuestion::Topic::Values, "it is not clear which columns give the share",
                              transformed(readings, flagsOf));
}

} // namespace

void chooseColumns(const DataTable& table, ColumnRoles& roles) {
    const bool hasValues =
        roles.contains(Role::Share) ||
        (roles.contains(Role::Count) && (roles.contains(Role::Total) || roles.contains(Role::Other)));
    if (roles.contains(Role::Time) && hasValues)
        return;

    if (std::ranges::count_if(table.header(), isNumberCell) > 3)
        throw InputError("the times seem to run across the header. Transpose the table, so that each has a row");

    // Remarks and sums say nothing of the columns.
    std::vector<Row> sample = table.sample();
    std::erase_if(sample, [](const Row& row) {
        return labelsASummary(cellOf(row, 0)) ? row.size() <= 3
                                              : joined(row, "").find_first_of("0123456789") == npos;
    });

    // A column without a heading, among others that have one, only numbers the rows.
    std::vector<ColumnContent> columns;
    for (std::size_t column = 0; column < std::min(table.width(), mostColumnsTried); ++column)
        if (table.header().empty() || !cellOf(table.header(), column).empty() || table.width() == 2)
            columns.emplace_back(table, sample, column);

    if (!roles.contains(Role::Time))
        roles.emplace(Role::Time, chooseTime(table, columns, roles));
    if (!hasValues)
        roles.merge(chooseValues(table, columns, roles));
}

} // namespace gainplane
