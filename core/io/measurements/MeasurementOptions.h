#pragma once

#include "core/table/Dates.h"
#include "core/table/Quantities.h"
#include "core/table/TextTable.h"

#include <map>

namespace gainplane {

/// What a column holds. The names are those of the flags. `Other` is the count of those who play action 2.
enum class Role { Time, Share, Count, Total, Other, Series };
inline constexpr Names<Role, 6> roleNames{"role", {"time", "share", "count", "total", "other", "series"}};

/// The index of the column for each role that has one.
using ColumnRoles = std::map<Role, std::size_t>;

/// Says that the rows are one series, in place of a column.
inline constexpr std::string_view noSeriesColumn = "none";

/// Keeps the rows that have this value in a column, or drops them. Of several that keep by one column, any may
/// hold.
struct RowFilter {
    std::string column;
    std::string value;
    bool drops = false;

    bool operator==(const RowFilter&) const = default;
};

/// What the user says about a table of measurements. What is absent is recognised, or asked about.
struct MeasurementOptions {
    TableOptions table;
    std::map<Role, std::string> columns; ///< Each by its heading, or by its number from 1.
    std::vector<RowFilter> filters;
    std::optional<bool> isPercent;
    std::optional<DateOrder> dates;
    std::optional<DecimalMark> decimalMark;

    bool operator==(const MeasurementOptions&) const = default;
};

/// The table can be read in more than one way.
class MeasurementQuestion : public InputError {
public:
    enum class Topic { Time, Values, Series, Percent, Dates, Marks };

    /// Each answer is the flags that give it.
    MeasurementQuestion(Topic about, const std::string& text, std::vector<std::string> flags)
        : InputError(text), topic(about), answers(std::move(flags)) {}

    Topic topic;
    std::vector<std::string> answers;
};

} // namespace gainplane
