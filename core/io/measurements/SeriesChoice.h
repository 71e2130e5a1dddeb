#pragma once

#include "core/io/measurements/DataTable.h"

namespace gainplane {

/// Throws InputError if the year stands in one column, and the week or month in another. Either alone would put
/// rows of different times on top of each other.
void refuseSplitDates(const DataTable& table, std::size_t time, bool timesRepeat);

/// The column that tells several series apart, if the rows hold several. `rows` are those that give points, and
/// `times` has the time of each. Throws MeasurementQuestion and InputError.
std::optional<std::size_t> findSeriesColumn(const DataTable& table, const ColumnRoles& roles,
                                            const std::vector<std::size_t>& rows, const std::vector<double>& times);

/// A column of text in which two rows differ although they have the same series and the same time.
std::optional<std::size_t> findColumnWithinSeries(const DataTable& table, const ColumnRoles& roles,
                                                  const std::vector<std::size_t>& rows,
                                                  const std::vector<double>& times);

/// Asks what to do about a column that has this value among others.
MeasurementQuestion questionOfSeries(const DataTable& table, std::size_t column, const std::string& value,
                                     const std::string& text);

} // namespace gainplane
