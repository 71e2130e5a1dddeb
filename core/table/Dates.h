#pragma once

#include "core/support/Names.h"

#include <optional>

namespace gainplane {

/// How to read the cells that could be read in more than one way, such as `01/02/03` or `2021-03`.
enum class DateOrder { DayFirst, MonthFirst, YearFirst, Weeks, Numbers };
inline constexpr Names<DateOrder, 5> dateOrderNames{"order of dates",
                                                    {"day-first", "month-first", "year-first", "weeks", "numbers"}};

/// The days from 1 January 1970 to a date, which may have a time of day and an offset from UTC. An ISO week, a
/// month or a quarter stands for its first day. Months can have their English names. Absent if the cell is no date
/// in this order.
std::optional<double> daysIn(std::string_view cell, DateOrder order);

bool isDateInSomeOrder(std::string_view cell);

/// The first year of a season such as `2010/11`.
std::optional<double> seasonIn(std::string_view cell);

} // namespace gainplane
