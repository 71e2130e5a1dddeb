#pragma once

#include "core/io/measurements/DataTable.h"

namespace gainplane {

// From the cells of one column to numbers. Each function throws InputError with the line of a cell that it cannot
// read, and MeasurementQuestion where the options leave two readings.

/// The cells of one column in the rows that give points.
struct CellColumn {
    const DataTable& table;
    const std::vector<std::size_t>& rows;
    std::size_t index = 0;
    std::vector<std::string> cells;

    const TextLine& line(std::size_t i) const { return table.whole().line(rows[i]); }
};

struct Times {
    std::vector<double> values;
    std::string unit;
    std::optional<DateOrder> order; ///< Absent unless the cells could have been read in another.
    bool areDates = false;
};

/// Dates become days.
Times readTimes(const CellColumn& column, const MeasurementOptions& options);

struct Shares {
    std::vector<double> values;
    bool arePercent = false;
};

Shares readShares(const CellColumn& column, const MeasurementOptions& options);

std::vector<double> readCounts(const CellColumn& column, const MeasurementOptions& options);

} // namespace gainplane
