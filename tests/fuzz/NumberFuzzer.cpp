#include "core/model/Ranges.h"
#include "core/support/NumberReader.h"
#include "core/support/Text.h"
#include "tests/fuzz/Fuzzing.h"

#include <cmath>

void gainplane::exercise(std::string_view text) {
    if (const auto value = tryReadNumber(text))
        demand(std::isfinite(*value) && readNumber(exactNumber(*value)) == *value && !briefNumber(*value).empty());
    if (const auto range = readInterval(text))
        demand(!std::isnan(range->low) && !std::isnan(range->high));
    demand(readTwoByTwo(text).size() == 4);
}
