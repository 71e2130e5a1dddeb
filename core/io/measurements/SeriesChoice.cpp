#include "core/io/measurements/SeriesChoice.h"

#include "core/io/measurements/HeadingWords.h"
#include "core/support/Lists.h"

#include <unordered_map>

namespace gainplane {

namespace {

/// A column as it would split the rows into series.
struct Partition {
    std::size_t column = 0;
    std::vector<std::uint32_t> labels; ///< Of each row, counted in the order in which they first occur.
    std::unordered_map<std::string, std::uint32_t> known;
    bool isText = false;
};

/// How many rows have the time of an earlier one in their series.
std::size_t repeatsAmong(const std::vector<double>& times, const std::vector<std::uint32_t>& labels) {
    std::vector<std::pair<std::uint32_t, double>> pairs;
    for (std::size_t i = 0; i < times.size(); ++i)
        pairs.emplace_back(labels.empty() ? 0 : labels[i], times[i]);
    sortAndDropRepeats(pairs);
    return times.size() - pairs.size();
}

/// Those of the spare columns that have several values, each in two rows or more on average.
std::vector<Partition> partitionsOf(const DataTable& table, const ColumnRoles& roles,
                                    const std::vector<std::size_t>& rows, bool onlyNamed) {
    std::vector<Partition> partitions;
    for (std::size_t column = 0; column < std::min(table.width(), mostColumnsTried); ++column)
        if (!contains(roles, column, &ColumnRoles::value_type::second) &&
            (!onlyNamed || namesASeries(cellOf(table.header(), column))))
            partitions.push_back({column});

    for (std::size_t i = 0; i < rows.size() && !partitions.empty(); ++i) {
        const Row row = table.whole().row(rows[i]);
        for (Partition& partition : partitions) {
            const std::string& cell = cellOf(row, partition.column);
            const auto [entry, isNew] =
                partition.known.emplace(cell, static_cast<std::uint32_t>(partition.known.size()));
            partition.labels.push_back(entry->second);
            partition.isText = partition.isText || (isNew && !lacksValue(cell) && !quantityIn(cell));
        }
        std::erase_if(partitions,
                      [&](const Partition& partition) { return 2 * partition.known.size() > rows.size(); });
    }
    std::erase_if(partitions, [](const Partition& partition) { return partition.known.size() < 2; });
    return partitions;
}

} // namespace

void refuseSplitDates(const DataTable& table, std::size_t time, bool timesRepeat) {
    const auto unitOf = [&table](std::size_t column) {
        return unitOfTimeIn(cellOf(table.header(), column)).value_or("");
    };
    const auto isPartOfYear = [&](std::size_t column) {
        return contains(std::array{"week", "month", "quarter"}, unitOf(column));
    };
    const std::vector<Row> sample = table.sample();
    const auto isSmall = [time](const Row& row) { return numberIn(cellOf(row, time)).value_or(100) <= 53; };

    for (std::size_t other = 0; other < std::min(table.width(), mostColumnsTried); ++other) {
        const bool isSplit = unitOf(other) == "year" ? isPartOfYear(time) && std::ranges::all_of(sample, isSmall)
                                                     : unitOf(time) == "year" && isPartOfYear(other) && timesRepeat;
        if (isSplit && std::ranges::any_of(sample, [&](const Row& row) {
                return cellOf(row, other) != cellOf(sample.front(), other);
            }))
            throw InputError(
                concat("the time is split between ", table.titleOf(time), " and ", table.titleOf(other),
                       ". Join them in one column, as 2021-W03 or 2021-03, or say which column has the series"));
    }
}

MeasurementQuestion questionOfSeries(const DataTable& table, std::size_t column, const std::string& value,
                                     const std::string& text) {
    return {MeasurementQuestion::Topic::Series,
            text,
            {table.flagToKeep(column, value), table.flagFor(Role::Series, column),
             concat("--series ", noSeriesColumn)}};
}

std::optional<std::size_t> findSeriesColumn(const DataTable& table, const ColumnRoles& roles,
                                            const std::vector<std::size_t>& rows,
                                            const std::vector<double>& times) {
    const std::size_t repeats = repeatsAmong(times, {});
    const auto isNamed = [&table](const Partition& partition) {
        return namesASeries(cellOf(table.header(), partition.column));
    };

    // A column of series accounts for the times that repeat. One of numbers can do so by chance, if only in part.
    std::vector<Partition> partitions = partitionsOf(table, roles, rows, repeats == 0);
    std::erase_if(partitions, [&](const Partition& partition) {
        const std::size_t left = repeatsAmong(times, partition.labels);
        return !isNamed(partition) && (partition.isText ? 2 * left > repeats : left > 0);
    });
    if (partitions.empty())
        return std::nullopt;

    // A name and its code are the same series, but a column that leaves no repeats is better than one that does.
    const auto leavesRepeats = [&times](const Partition& partition) {
        return repeatsAmong(times, partition.labels) > 0;
    };
    if (!std::ranges::all_of(partitions, leavesRepeats))
        std::erase_if(partitions, leavesRepeats);

    const auto named = std::ranges::find_if(partitions, isNamed);
    const Partition& chosen = named != partitions.end() ? *named : partitions.front();
    const bool othersAgree = std::ranges::all_of(
        partitions, [&chosen](const Partition& other) { return other.labels == chosen.labels; });
    if ((chosen.isText && othersAgree) || (isNamed(chosen) && (othersAgree || !leavesRepeats(chosen))))
        return chosen.column;

    throw questionOfSeries(
        table, chosen.column, cellOf(table.whole().row(rows.front()), chosen.column),
        concat("several rows share a time, and ", table.titleOf(chosen.column), " may tell series apart"));
}

std::optional<std::size_t> findColumnWithinSeries(const DataTable& table, const ColumnRoles& roles,
                                                  const std::vector<std::size_t>& rows,
                                                  const std::vector<double>& times) {
    const auto series = roles.find(Role::Series);
    const auto names = transformed(rows, [&](std::size_t row) {
        return series != roles.end() ? cellOf(table.whole().row(row), series->second) : std::string();
    });

    for (const Partition& partition : partitionsOf(table, roles, rows, false)) {
        std::map<std::pair<std::string_view, double>, std::uint32_t> labelAt;
        for (std::size_t i = 0; partition.isText && i < rows.size(); ++i)
            if (labelAt.try_emplace({names[i], times[i]}, partition.labels[i]).first->second != partition.labels[i])
                return partition.column;
    }
    return std::nullopt;
}

} // namespace gainplane
