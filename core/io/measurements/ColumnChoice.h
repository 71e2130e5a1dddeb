#pragma once

#include "core/io/measurements/DataTable.h"

namespace gainplane {

/// Adds the column of time, and those of the shares or the counts, as far as `roles` lacks them. It takes columns
/// only where no other choice makes sense. Throws MeasurementQuestion and InputError, and keeps what it has found
/// by then.
void chooseColumns(const DataTable& table, ColumnRoles& roles);

} // namespace gainplane
