#pragma once

#include <optional>
#include <string>

namespace gainplane {

// What the words in a heading say about a column of measurements.

/// Absent unless it is a heading of time. Then it is the unit that it names, as "year", or empty if it names none.
std::optional<std::string> unitOfTimeIn(const std::string& heading);

bool namesAShare(const std::string& heading);
bool namesPercent(const std::string& heading);
bool namesATotal(const std::string& heading);
bool namesACount(const std::string& heading);
bool namesAnError(const std::string& heading); ///< Or an end of an interval.
bool namesASeries(const std::string& heading);

/// Whether a cell labels a row that sums the others up, as `Total` does.
bool labelsASummary(const std::string& cell);

/// What is counted in a column, as the name of an action. Empty if the heading is too long or too general for that.
std::string actionNamedBy(const std::string& heading);

} // namespace gainplane
