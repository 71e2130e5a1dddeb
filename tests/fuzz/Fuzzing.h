#pragma once

#include "core/support/InputError.h"

#include <cstdint>
#include <cstdlib>
#include <string_view>

namespace gainplane {

/// What each fuzzer defines. It may refuse the text with an InputError, and may do nothing worse.
void exercise(std::string_view text);

inline void demand(bool holds) {
    if (!holds)
        std::abort();
}

} // namespace gainplane

// NOLINTNEXTLINE(misc-definitions-in-headers): each fuzzer is one file, and libFuzzer needs the symbol
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        gainplane::exercise({reinterpret_cast<const char*>(data), size});
    } catch (const gainplane::InputError& error) {
        gainplane::demand(*error.what() != '\0');
    }
    return 0;
}
