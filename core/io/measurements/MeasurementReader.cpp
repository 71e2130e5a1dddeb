#include "core/io/measurements/MeasurementReader.h"

#include "core/io/measurements/CellColumns.h"
#include "core/io/measurements/ColumnChoice.h"
#include "core/io/measurements/HeadingWords.h"
#include "core/io/measurements/SeriesChoice.h"
#include "core/io/networks/Headings.h"
#include "core/support/Lists.h"

namespace gainplane {

namespace {

/// Series by their names, with numbers in the order of their values.
struct NameOrder {
    bool operator()(const std::string& first, const std::string& second) const {
        const auto keyOf = [](const std::string& name) {
            return std::pair<double, std::string_view>(numberIn(name).value_or(std::numeric_limits<double>::max()),
                                                       name);
        };
        return keyOf(first) < keyOf(second);
    }
};

/// Whether at nearly every time a series has the counts of all the others together. Its times must not be shifted
/// yet.
bool isSumOfOthers(const Series& series, const std::map<double, Observation>& sums) {
    const auto isHalf = [](double part, double whole) { return std::abs(whole - 2 * part) <= 0.03 * part; };
    const auto halves = std::ranges::count_if(series.points, [&](const Observation& point) {
        return isHalf(point.count, sums.at(point.time).count) && isHalf(point.total, sums.at(point.time).total);
    });
    return 10 * halves >= 8 * std::ssize(series.points);
}

bool repeatsACell(std::vector<std::string> cells) {
    std::ranges::sort(cells);
    return std::ranges::adjacent_find(cells) != cells.end();
}

bool repeatsATime(const Series& series) {
    return std::ranges::adjacent_find(series.points, {}, &Observation::time) != series.points.end();
}

class PointReader {
public:
    PointReader(const DataTable& table, const MeasurementOptions& options, MeasurementReading& reading)
        : m_table(table), m_options(options), m_reading(reading), m_roles(reading.columns) {}

    Measurements read() {
        collectCells();
        if (m_rows.empty())
            throw InputError("no row has both a time and a value");

        Measurements data{.areCounts = m_roles.contains(Role::Count)};
        const bool isSeriesGiven = m_options.columns.contains(Role::Series);
        if (!isSeriesGiven)
            refuseSplitDates(m_table, m_roles.at(Role::Time), repeatsACell(column(Role::Time).cells));

        const std::vector<Observation> points = readPoints(data);
        const std::vector<double> times = transformed(points, &Observation::time);
        if (const auto column = isSeriesGiven ? std::nullopt : findSeriesColumn(m_table, m_roles, m_rows, times))
            m_roles[Role::Series] = *column;

        data.series = splitIntoSeries(points);
        if (data.areCounts && data.series.size() > 2)
            checkForSum(data.series, isSeriesGiven);
        if (data.series.size() > 1)
            checkForParts(data.series, isSeriesGiven);
        checkForStrays(data.series);
        std::ranges::for_each(data.series, &Series::normalise);
        if (std::ranges::any_of(data.series, repeatsATime))
            checkRepeats(times, isSeriesGiven);
        nameActions(data);

        if (const std::string cause = data.whyUnfit(); !cause.empty())
            throw InputError(
                concat("lines ", lineOf(0).number, " to ", lineOf(m_rows.size() - 1).number, ": ", cause));
        return data;
    }

private:
    const TextLine& lineOf(std::size_t point) const { return m_table.whole().line(m_rows[point]); }
    const CellColumn& column(Role role) const { return m_columns.at(role); }

    void collectCells() {
        for (const auto& [role, index] : m_roles)
            if (role != Role::Series)
                m_columns.emplace(role, CellColumn{m_table, m_rows, index});

        for (const std::size_t index : m_table.rows()) {
            const Row row = m_table.whole().row(index);
            refuseSplitNumber(row, m_table.whole().line(index));
            if (!givesPoint(row)) {
                ++m_reading.skippedRows;
                continue;
            }

            if (m_rows.size() == mostObservations)
                m_table.whole().line(index).refuse(
                    concat("there are more than ", mostObservations, " points, which is the limit"));
            m_rows.push_back(index);
            for (auto& entry : m_columns)
                entry.second.cells.push_back(cellOf(row, entry.second.index));
        }
    }

    /// A decimal comma between commas moves every later cell into the wrong column.
    void refuseSplitNumber(const Row& row, const TextLine& line) const {
        const Separator separator = m_table.whole().separator();
        const std::size_t width = m_table.header().size();
        if (width > 0 && row.size() > width && quantityIn(row.back()) &&
            (separator == Separator::Comma || separator == Separator::Space))
            line.refuse(concat("it has ", row.size(), " cells, and the header has ", width, ". A number with a ",
                               separatorNames[separator], " in it needs quotes"));
    }

    bool givesPoint(const Row& row) const {
        const auto isLacking = [&row](const auto& entry) { return lacksValue(cellOf(row, entry.second.index)); };
        const auto total = m_roles.find(Role::Total);
        const auto isZero = [&](Role role) { return numberIn(cellOf(row, m_roles.at(role))) == 0.0; };
        const bool isEmpty = m_roles.contains(Role::Count) && isZero(Role::Count) &&
                             isZero(total != m_roles.end() ? Role::Total : Role::Other);

        // A row of units under the header has no digit in it, and nor has a note below the table.
        const auto hasDigit = [&row](const auto& entry) {
            return cellOf(row, entry.second.index).find_first_of("0123456789") != npos;
        };
        const bool isOfWords = std::ranges::none_of(m_columns, hasDigit);
        return std::ranges::none_of(m_columns, isLacking) && !isEmpty && !isOfWords &&
               !labelsASummary(cellOf(row, m_roles.at(Role::Time)));
    }

    std::vector<Observation> readPoints(Measurements& data) {
        Times times = readTimes(column(Role::Time), m_options);
        data.unit = times.unit;
        m_reading.dates = times.order;

        std::vector<double> counts;
        std::vector<double> totals(m_rows.size(), 1);
        if (data.areCounts) {
            counts = readCounts(column(Role::Count), m_options);
            totals = readCounts(column(m_roles.contains(Role::Total) ? Role::Total : Role::Other), m_options);
        } else {
            Shares shares = readShares(column(Role::Share), m_options);
            m_reading.isPercent = shares.arePercent;
            counts = std::move(shares.values);
        }

        std::vector<Observation> points;
        for (std::size_t i = 0; i < m_rows.size(); ++i) {
            points.push_back(
                {times.values[i], counts[i], totals[i] + (m_roles.contains(Role::Other) ? counts[i] : 0)});
            if (const std::string fault = faultOf(points.back(), data.areCounts);
                !fault.empty() || points.back().total == 0)
                lineOf(i).refuse(fault.empty() ? "its total is 0" : fault);
        }
        return points;
    }

    std::vector<Series> splitIntoSeries(const std::vector<Observation>& points) const {
        const auto role = m_roles.find(Role::Series);
        std::map<std::string, std::pair<Series, double>, NameOrder> byName; // each with its earliest time

        for (std::size_t i = 0; i < points.size(); ++i) {
            const std::string name =
                role != m_roles.end() ? composed(cellOf(m_table.whole().row(m_rows[i]), role->second)) : "";
            if (role != m_roles.end() && name.empty())
                lineOf(i).refuse(
                    concat(m_table.titleOf(role->second), " is empty, so the row belongs to no series"));

            const std::string& cell = column(Role::Time).cells[i];
            auto& [series, earliest] = byName.try_emplace(name, Series{name, cell}, points[i].time).first->second;
            if (byName.size() > mostSeries)
                lineOf(i).refuse(concat("there are more than ", mostSeries, " series, which is the limit"));
            if (points[i].time < std::exchange(earliest, std::min(earliest, points[i].time)))
                series.firstTime = cell;
            series.points.push_back(points[i]);
        }

        std::vector<Series> all;
        all.reserve(byName.size());
        for (auto& entry : byName)
            all.push_back(std::move(entry.second.first));
        return all;
    }

    /// A country beside its regions would count everyone twice, and so narrow the intervals.
    void checkForSum(const std::vector<Series>& all, bool isSeriesGiven) {
        std::map<double, Observation> sums;
        for (const Series& series : all) {
            for (const Observation& point : series.points) {
                Observation& sum = sums.try_emplace(point.time, Observation{0, 0, 0}).first->second;
                sum = {0, sum.count + point.count, sum.total + point.total};
            }
        }

        const auto whole =
            std::ranges::find_if(all, [&sums](const Series& series) { return isSumOfOthers(series, sums); });
        if (whole != all.end())
            doubtSeries(
                whole->name,
                concat("the series ", inQuotes(whole->name), " is the sum of the others, so everyone counts twice"),
                isSeriesGiven);
    }

    /// A row for each variant, or each party, gives shares of one population, and no populations of their own.
    void checkForParts(const std::vector<Series>& all, bool isSeriesGiven) {
        std::map<double, double> sums;
        for (const Series& series : all)
            for (const Observation& point : series.points)
                sums[point.time] += point.share();

        const auto wholes =
            std::ranges::count_if(sums, [](const auto& entry) { return std::abs(entry.second - 1) < 0.015; });
        if (10 * wholes >= 9 * std::ssize(sums))
            doubtSeries(all.front().name,
                        "the shares of the series add up to 1, so they seem to be parts of one population",
                        isSeriesGiven);
    }

    /// Rows at one time are repeated measurements, unless they are of different things.
    void checkRepeats(const std::vector<double>& times, bool isSeriesGiven) {
        if (isSeriesGiven && !m_roles.contains(Role::Series))
            return;

        std::string text = "some rows share a time";
        if (const auto other = findColumnWithinSeries(m_table, m_roles, m_rows, times)) {
            text += " but differ in " + m_table.titleOf(*other);
            if (!isSeriesGiven)
                throw questionOfSeries(m_table, *other, cellOf(m_table.whole().row(m_rows.front()), *other), text);
        }
        m_reading.warnings.push_back(text + ", and count as measurements of one population");
    }

    /// A name that is spelt otherwise in one row makes a series of that row, whose start alone explains it.
    void checkForStrays(const std::vector<Series>& all) {
        const auto stray = std::ranges::find(all, 1U, [](const Series& series) { return series.points.size(); });
        if (all.size() > 1 && stray != all.end())
            m_reading.warnings.push_back(
                concat("the series ", inQuotes(stray->name),
                       " has a single point, which says nothing of the game. Is its name misspelt?"));
    }

    void doubtSeries(const std::string& example, const std::string& text, bool isSeriesGiven) {
        if (!isSeriesGiven)
            throw questionOfSeries(m_table, m_roles.at(Role::Series), example, text);
        m_reading.warnings.push_back(text);
    }

    void nameActions(Measurements& data) const {
        const auto nameOf = [this](Role role) {
            return m_roles.contains(role) ? actionNamedBy(cellOf(m_table.header(), m_roles.at(role))) : "";
        };
        const std::string first = nameOf(data.areCounts ? Role::Count : Role::Share);
        if (!first.empty())
            data.actions = {first, nameOf(Role::Other).empty() ? "the rest" : nameOf(Role::Other)};
    }

    const DataTable& m_table;
    const MeasurementOptions& m_options;
    MeasurementReading& m_reading;
    ColumnRoles& m_roles;
    std::vector<std::size_t> m_rows; ///< Those that give points.
    std::map<Role, CellColumn> m_columns;
};

ColumnRoles givenRoles(const DataTable& table, const MeasurementOptions& options) {
    ColumnRoles roles;
    for (const auto& [role, name] : options.columns) {
        if (role == Role::Series && nameKey(name) == noSeriesColumn)
            continue;

        const std::size_t column = table.columnOf(name);
        if (const auto other = std::ranges::find(roles, column, &ColumnRoles::value_type::second);
            other != roles.end())
            throw InputError(concat(table.titleOf(column), " cannot be both the ", roleNames[other->first],
                                    " and the ", roleNames[role]));
        roles[role] = column;
    }

    const bool hasSecond = roles.contains(Role::Total) || roles.contains(Role::Other);
    if ((roles.contains(Role::Share) && (roles.contains(Role::Count) || hasSecond)) ||
        (roles.contains(Role::Total) && roles.contains(Role::Other)))
        throw InputError("take either a share, or a count with a total, or a count with the others");
    return roles;
}

std::string describeReading(const DataTable& table, const MeasurementReading& reading) {
    std::vector<std::string> parts;
    for (const auto& [role, column] : reading.columns) {
        parts.push_back(
            concat("the ", roleNames[role], role == Role::Other ? "s" : "", " from ", table.titleOf(column)));
        if (role == Role::Time && reading.dates)
            parts.back() += concat(" (", dateOrderNames[*reading.dates], ")");
        if (role == Role::Share && reading.isPercent)
            parts.back() += " (in percent)";
    }
    return joined(parts, ", ");
}

void showTable(const DataTable& table, MeasurementReading& reading) {
    constexpr std::size_t mostShown = 40;
    reading.table = {table.whole().taken(),
                     table.header(),
                     table.width(),
                     {},
                     reading.table.value_or(MeasurementReading::Table()).filterValues};
    reading.table->options.hasHeader = !table.whole().header().empty();
    for (std::size_t i = 0; i < std::min(table.rows().size(), mostShown); ++i)
        reading.table->firstRows.push_back(table.whole().row(table.rows()[i]));
}

void readInto(MeasurementReading& reading, std::string_view text, const std::string& source,
              const MeasurementOptions& options) {
    constexpr std::size_t mostValuesOffered = 2000;
    DataTable table(text, options.table);
    showTable(table, reading);
    if (!options.filters.empty() && reading.table) {
        reading.table->filterValues =
            table.valuesIn(table.columnOf(options.filters.front().column), mostValuesOffered);
        table.filter(options.filters);
        showTable(table, reading);
    }

    reading.columns = givenRoles(table, options);
    chooseColumns(table, reading.columns);
    Measurements data = PointReader(table, options, reading).read();

    data.source = source;
    for (const RowFilter& filter : options.filters)
        data.source +=
            concat(filter.drops ? ", without " : ", ",
                   numberIn(filter.value) ? cellOf(table.header(), table.columnOf(filter.column)) + " " : "",
                   filter.value);
    reading.how = describeReading(table, reading);
    reading.data = SharedMeasurements(std::move(data));
}

} // namespace

bool MeasurementReading::suggestsMeasurements() const {
    if (!table || !columns.contains(Role::Time) || namedEnds(table->header) || twinColumns(table->header))
        return false;

    // Two columns of numbers without a header are links, unless one has fractions.
    const std::size_t time = columns.at(Role::Time);
    const auto hasDate = [time](const Row& row) {
        return !quantityIn(cellOf(row, time)) && isDateInSomeOrder(cellOf(row, time));
    };
    const bool namesTime =
        unitOfTimeIn(cellOf(table->header, time)) || std::ranges::any_of(table->firstRows, hasDate);
    const bool hasValues = columns.size() > 1 || question.has_value();
    return namesTime ? hasValues : data && !data->areCounts && table->width == 2;
}

MeasurementReading readMeasurements(std::string_view bytes, const std::string& source,
                                    const MeasurementOptions& options) {
    MeasurementReading reading;
    try {
        if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xd0\xcf\x11\xe0"))
            throw InputError("this is a spreadsheet's own file. Save it as CSV, or copy its cells and paste them");
        readInto(reading, decodeLines(bytes, reading.warnings), source, options);
    } catch (const MeasurementQuestion& question) {
        reading.question = question;
    } catch (const InputError& error) {
        reading.fault = error.what();
    }
    return reading;
}

} // namespace gainplane
