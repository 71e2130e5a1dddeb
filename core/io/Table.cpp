#include "core/io/Table.h"

#include "core/support/Lists.h"
#include "core/support/Text.h"

namespace gainplane {

namespace {

/// Only an ensemble has a failure rate, and with it the costs of the runs that succeed.
std::span<const Measure> givenIfReached(const std::vector<Measure>& columns) {
    return contains(columns, Measure::FailureRate) ? reportedIfReached : std::span<const Measure>();
}

} // namespace

std::vector<std::string> namesOf(const std::vector<Measure>& columns) {
    std::vector<std::string> names(columns.size() + 1, "x_end");
    std::ranges::transform(columns, names.begin() + 1, [](Measure measure) { return measureNames[measure]; });
    for (const Measure measure : givenIfReached(columns))
        names.push_back(concat(measureNames[measure], ifReachedSuffix));
    return names;
}

std::vector<std::optional<double>> numbersOf(const Measures& measures, const std::vector<Measure>& columns) {
    std::vector<std::optional<double>> numbers(columns.size() + 1, measures.xEnd);
    std::ranges::transform(columns, numbers.begin() + 1,
                           [&measures](Measure measure) { return measures[measure]; });
    for (const Measure measure : givenIfReached(columns))
        numbers.push_back(measures.ifReached(measure));
    return numbers;
}

std::string alignedTable(const std::vector<std::vector<std::string>>& rows) {
    std::vector<std::size_t> widths;
    for (const auto& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t i = 0; i < row.size(); ++i)
            widths[i] = std::max(widths[i], characterCount(row[i]));
    }

    std::string text;
    for (const auto& row : rows) {
        for (std::size_t i = 0; i < row.size(); ++i)
            text.append(row[i]).append(i + 1 < row.size() ? widths[i] + 2 - characterCount(row[i]) : 0, ' ');
        text += '\n';
    }
    return text;
}

std::string csvText(std::string_view text) {
    const bool looksLikeFormula = trimmed(text).find_first_of("=+-@") == 0 || text.find_first_of("\t\r") == 0;
    std::string cell = (looksLikeFormula ? "'" : "") + std::string(text);
    if (cell.find_first_of(",;\"\r\n\t") == npos)
        return cell;
    return "\"" + replaced(cell, {"\""}, "\"\"") + "\"";
}

void appendCsvNumber(std::string& row, const std::optional<double>& number) {
    row += ',';
    if (number)
        appendExactNumber(row, *number);
}

std::string tableNumber(const std::optional<double>& number) {
    return number ? briefNumber(*number, 6) : "-";
}

} // namespace gainplane
