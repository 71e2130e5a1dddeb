#pragma once

#include "core/io/measurements/MeasurementOptions.h"

namespace gainplane {

/// Later columns are used only if the user names them.
inline constexpr std::size_t mostColumnsTried = 60;

/// Whether a cell is empty, or has one of the signs by which tables of statistics say that a value is missing.
bool lacksValue(std::string_view cell);

/// The cell in a column. It is empty if the row ends before that.
const std::string& cellOf(const Row& row, std::size_t column);

/// A table of measurements, with its header found and its rows filtered. The text must outlive it.
class DataTable {
public:
    /// Throws InputError.
    DataTable(std::string_view text, const TableOptions& options);

    /// Throws InputError if that leaves no row.
    void filter(const std::vector<RowFilter>& filters);

    const TextTable& whole() const { return m_table; }
    const Row& header() const { return m_header; }
    std::size_t width() const { return m_width; }

    /// The indices in the whole table of the rows that pass the filters.
    const std::vector<std::size_t>& rows() const { return m_rows; }

    /// Enough of those, spread evenly, to tell what the columns hold.
    std::vector<Row> sample() const;

    /// By its heading or its number. Throws InputError, with the choices.
    std::size_t columnOf(const std::string& name) const;

    /// For a sentence: its heading in quotes, or "column 3".
    std::string titleOf(std::size_t column) const;

    /// As in `--time date`, in a form that a shell takes.
    std::string flagFor(Role role, std::size_t column) const;
    std::string flagToKeep(std::size_t column, const std::string& value) const;

    /// The first few different values of a column, in the whole table.
    std::vector<std::string> valuesIn(std::size_t column, std::size_t most) const;

private:
    void findHeader(const TableOptions& options);
    std::string typedNameOf(std::size_t column) const;

    TextTable m_table;
    Row m_header;
    std::size_t m_width = 0;
    std::vector<std::size_t> m_rows;
};

} // namespace gainplane
