#pragma once

#include "core/io/measurements/DataTable.h"

namespace gainplane {

/// Adds the column of time, and those of the shares or the counts, as far as `roles` lacks them. It takes columns
/// only where no other choice makes sense. Throws MeasurementQuestion and InputError, and keeps what it has found
/// by then.
void chooseColumns(const DataTable& table, ColumnRoles& roles);

/// The column that tells several series apart, if the rows hold several. `rows` are those that give points, and
/// `times` has the time of each. Throws MeasurementQuestion and InputError.
std::optional<std::size_t> findSeriesColumn(const DataTable& table, const ColumnRoles& roles,
                                            const std::vector<std::size_t>& rows, const std::vector<double>& times);

/// Asks what to do about a column that has this value among others.
MeasurementQuestion questionOfSeries(const DataTable& table, std::size_t column, const std::string& value,
                                     const std::string& text);

} // namespace gainplane
