#pragma once

#include "core/io/measurements/MeasurementOptions.h"
#include "core/model/Measurements.h"
#include "core/table/TextDecoding.h"

namespace gainplane {

/// What a table of measurements gave, and as much of how it was read as was found before any fault.
struct MeasurementReading {
    struct Table {
        TableOptions options; ///< As they were taken.
        Row header;
        std::size_t width = 0;
        std::vector<Row> firstRows;            ///< Of those that pass the filters.
        std::vector<std::string> filterValues; ///< The first that occur in the column of the first filter.
    };

    std::optional<Table> table;
    ColumnRoles columns;
    bool isPercent = false;
    std::optional<DateOrder> dates; ///< Absent unless the times could have been read in another order.

    SharedMeasurements data; ///< Null if there is a question or a fault.
    std::size_t skippedRows = 0;
    std::string how; ///< As in "the time from “date”, the share from “x”".
    Warnings warnings;

    std::optional<MeasurementQuestion> question;
    std::string fault; ///< With the line, if it has one.

    /// Whether the table is more like measurements than like the links of a network.
    bool suggestsMeasurements() const;
};

/// `source` is what the measurements will say that they come from. This never throws InputError.
MeasurementReading readMeasurements(std::string_view bytes, const std::string& source,
                                    const MeasurementOptions& options);

} // namespace gainplane
