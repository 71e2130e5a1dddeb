#pragma once

#include "core/table/TextTable.h"

namespace gainplane {

char signOf(Separator separator);

/// Whether a line begins as a comment does.
bool isMarkedAsComment(const TextLine& line);

/// The separator that the first lines announce, as Excel's `sep=;` does, or else the one that splits most of them.
Separator recogniseSeparator(const std::vector<TextLine>& lines);

} // namespace gainplane
