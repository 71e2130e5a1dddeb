#pragma once

#include "core/model/Measure.h"
#include "core/support/Text.h"

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace gainplane {

enum class Format { Table, Json, Csv };

/// The columns of numbers that every report gives of a run: the final share, these measures, and for an
/// ensemble the costs of the runs that succeed.
std::vector<std::string> namesOf(const std::vector<Measure>& columns);

/// The values for the columns that `namesOf` gives, in the same order.
std::vector<std::optional<double>> numbersOf(const Measures& measures, const std::vector<Measure>& columns);

/// Rows of text, written with their columns lined up.
std::string alignedTable(const std::vector<std::vector<std::string>>& rows);

/// Text as a CSV cell: quoted where needed, and never something that a spreadsheet would run as a formula.
std::string csvText(std::string_view text);

/// Appends a comma and the number; only the comma if it is absent.
void appendCsvNumber(std::string& row, const std::optional<double>& number);

/// A number for a readable table; a dash if it is absent.
std::string tableNumber(const std::optional<double>& number);

} // namespace gainplane
