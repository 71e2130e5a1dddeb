#include "core/io/measurements/DataTable.h"

#include "core/support/Lists.h"
#include "core/table/TextDecoding.h"

#include <cmath>
#include <numbers>
#include <numeric>
#include <set>

namespace gainplane {

namespace {

bool isValue(const std::string& cell) {
    return quantityIn(cell) || isDateInSomeOrder(cell) || seasonIn(cell);
}

std::string comparable(const std::string& text) {
    return nameKey(composed(text));
}

/// A filter as it applies to one table.
struct ColumnTest {
    ColumnTest(std::size_t index, const RowFilter& filter)
        : column(index), value(comparable(filter.value)), number(numberIn(value)), drops(filter.drops) {}

    bool matches(const Row& row) const {
        const std::string& cell = cellOf(row, column);
        return (number && numberIn(cell) == number) || comparable(cell) == value;
    }

    std::size_t column;
    std::string value;
    std::optional<double> number;
    bool drops;
};

bool passes(const Row& row, const std::vector<ColumnTest>& tests) {
    return std::ranges::all_of(tests, [&](const ColumnTest& test) {
        const auto keepsIt = [&](const ColumnTest& other) {
            return other.column == test.column && !other.drops && other.matches(row);
        };
        return test.drops ? !test.matches(row) : std::ranges::any_of(tests, keepsIt);
    });
}

} // namespace

bool lacksValue(std::string_view cell) {
    return isMissing(cell) ||
           contains(std::array{".", "..", "...", "…", "–", "—", ":", "?", "#DIV/0!", "n.a.", "na"}, cell);
}

const std::string& cellOf(const Row& row, std::size_t column) {
    static const std::string empty;
    return column < row.size() ? row[column] : empty;
}

DataTable::DataTable(std::string_view text, const TableOptions& options) : m_table(text, options) {
    findHeader(options);
    m_rows.resize(m_table.size());
    std::iota(m_rows.begin(), m_rows.end(), 0);

    m_width = m_header.size();
    for (const Row& row : sample())
        m_width = std::max(m_width, row.size());
    if (m_header.empty() && !options.hasHeader && m_table.commentAbove().size() == m_width)
        m_header = m_table.commentAbove(); // as NumPy writes it
    if (m_rows.empty() || m_width < 2)
        throw InputError("there is no table with a column of times and one of shares");
}

/// The data begin with the first row that has a time and a value. The header is the widest row of words above that,
/// or the last of the widest, since titles can hold commas too.
void DataTable::findHeader(const TableOptions& options) {
    constexpr std::size_t mostAbove = 40;
    const std::size_t searched = options.skippedLines ? 1 : std::min(mostAbove, m_table.size());
    std::optional<std::size_t> header;
    std::size_t firstData = 0;
    std::size_t widest = 2;

    for (; firstData < std::min(searched, m_table.size()); ++firstData) {
        const Row row = m_table.row(firstData);
        const auto values = static_cast<std::size_t>(std::ranges::count_if(row, isValue));
        const auto words = row.size() - values - static_cast<std::size_t>(std::ranges::count_if(row, lacksValue));
        if (values >= 2 && (header || values >= words || firstData + 1 >= m_table.size() ||
                            std::ranges::count_if(m_table.row(firstData + 1), isValue) >= 2))
            break;

        const std::size_t width = std::min(row.size(), m_table.row(m_table.size() / 2).size());
        if (words > values && (values == 0 || !header) && width >= widest) {
            header = firstData;
            widest = width;
        }
    }

    const bool hasHeader = options.hasHeader.value_or(header.has_value());
    const std::size_t titles = header.value_or(firstData < searched && !hasHeader ? firstData : 0);
    m_table.takeHeader(options.skippedLines ? 0 : titles + (header && !hasHeader ? 1 : 0), hasHeader);
    m_header = m_table.header();
}

void DataTable::filter(const std::vector<RowFilter>& filters) {
    if (filters.empty())
        return;

    const auto tests =
        transformed(filters, [this](const RowFilter& one) { return ColumnTest(columnOf(one.column), one); });
    std::vector<bool> hasMatched(tests.size());
    std::erase_if(m_rows, [&](std::size_t index) {
        const Row row = m_table.row(index);
        for (std::size_t i = 0; i < tests.size(); ++i)
            hasMatched[i] = hasMatched[i] || tests[i].matches(row);
        return !passes(row, tests);
    });

    // A filter that matches nothing has most likely been mistyped.
    for (std::size_t i = 0; i < tests.size(); ++i) {
        if (hasMatched[i])
            continue;
        const std::vector<std::string> values = valuesIn(tests[i].column, 300);
        throw InputError(concat(
            "no row has ", inQuotes(filters[i].value), " in ", titleOf(tests[i].column),
            values.empty() ? ""
                           : "; the nearest is " + inQuotes(nearestName(filters[i].value.substr(0, 100), values))));
    }
    if (m_rows.empty())
        throw InputError("no row passes all the filters");
}

std::vector<Row> DataTable::sample() const {
    constexpr std::size_t most = 1000;
    std::vector<Row> rows(std::min(most, m_rows.size()));
    const double stride = static_cast<double>(m_rows.size()) / static_cast<double>(rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
        // An even stride could meet every series at the same time, so each row is moved by an irrational part of
        // it.
        const auto count = static_cast<double>(i);
        const double place = count + std::fmod(count * std::numbers::phi, 1);
        rows[i] = m_table.row(m_rows[static_cast<std::size_t>(place * stride)]);
    }
    return rows;
}

std::size_t DataTable::columnOf(const std::string& name) const {
    std::vector<std::size_t> named;
    for (std::size_t column = 0; column < m_header.size(); ++column)
        if (!m_header[column].empty() && comparable(m_header[column]) == comparable(name))
            named.push_back(column);
    if (named.size() > 1)
        throw InputError(concat("columns ", named[0] + 1, " and ", named[1] + 1, " are both called ",
                                inQuotes(name), "; give the number"));
    if (!named.empty())
        return named.front();

    const std::string digits = name.starts_with('#') ? name.substr(1) : name;
    if (const auto number = numberIn(digits);
        number && *number >= 1 && *number <= static_cast<double>(m_width) && *number == std::floor(*number))
        return static_cast<std::size_t>(*number) - 1;

    constexpr std::size_t mostNamed = 20;
    std::vector<std::string> headings = transformed(m_header, inQuotes);
    headings.resize(std::min(headings.size(), mostNamed));
    throw InputError(concat("there is no column ", inQuotes(name), "; choose ",
                            headings.empty() ? "" : "from " + joined(headings, ", ") + ", or ",
                            "a number from 1 to ", m_width));
}

std::string DataTable::titleOf(std::size_t column) const {
    return cellOf(m_header, column).empty() ? concat("column ", column + 1) : inQuotes(m_header[column]);
}

std::string DataTable::typedNameOf(std::size_t column) const {
    const std::string& heading = cellOf(m_header, column);
    const bool serves = !heading.empty() && heading.size() <= 40 && heading.find_first_of("=\n") == npos &&
                        std::ranges::count(m_header, heading) == 1;
    return serves ? heading : std::to_string(column + 1);
}

std::string DataTable::flagFor(Role role, std::size_t column) const {
    return concat("--", roleNames[role], " ", shellQuoted(typedNameOf(column)));
}

std::string DataTable::flagToKeep(std::size_t column, const std::string& value) const {
    return "--where " + shellQuoted(concat(typedNameOf(column), "=", value));
}

std::vector<std::string> DataTable::valuesIn(std::size_t column, std::size_t most) const {
    constexpr std::size_t longest = 200;
    std::vector<std::string> values;
    std::set<std::string> seen;
    for (std::size_t index = 0; index < m_table.size() && values.size() < most; ++index)
        if (const std::string cell = cellOf(m_table.row(index), column);
            !cell.empty() && cell.size() <= longest && seen.insert(cell).second)
            values.push_back(cell);
    return values;
}

} // namespace gainplane
