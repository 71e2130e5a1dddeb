#include "core/support/NumberReader.h"
#include "core/support/Text.h"
#include "tests/fuzz/Fuzzing.h"

#include <cmath>

void gainplane::exercise(std::string_view text) {
    if (const auto value = tryReadNumber(text))
        demand(std::isfinite(*value) && readNumber(exactNumber(*value)) == *value && !briefNumber(*value).empty());
    demand(readTwoByTwo(text).size() == 4);
}
