#pragma once

#include "core/model/Measure.h"

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace gainplane {

/// Receives output piece by piece, so that a large result never has to be held whole.
using TextSink = std::function<void(std::string_view)>;

enum class Format { Table, Json, Csv };

/// The numbers that every report gives of a run: the final share, and each measure.
inline constexpr auto measureColumns = [] {
    std::array<std::string_view, measureTable.size() + 1> names{"x_end"};
    std::ranges::transform(measuresByColumn, names.begin() + 1,
                           [](Measure measure) { return measureNames[measure]; });
    return names;
}();

/// In the order of those columns.
std::array<std::optional<double>, measureColumns.size()> numbersOf(const Measures& measures);

/// Rows of text, written with their columns lined up.
std::string alignedTable(const std::vector<std::vector<std::string>>& rows);

/// Text as a CSV cell: quoted where needed, and never something that a spreadsheet would run as a formula.
std::string csvText(std::string_view text);

/// Appends a comma and the number; only the comma if it is absent.
void appendCsvNumber(std::string& row, const std::optional<double>& number);

/// A number for a readable table; a dash if it is absent.
std::string tableNumber(const std::optional<double>& number);

} // namespace gainplane
