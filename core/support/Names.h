#pragma once

#include "core/support/InputError.h"
#include "core/support/Text.h"

#include <array>

namespace gainplane {

/// The names under which an enum's values appear in files, flags and output, in the order of the values.
template <class Enum, std::size_t Count>
struct Names {
    std::string_view kind;
    std::array<std::string_view, Count> names;

    constexpr std::string_view operator[](Enum value) const { return names[static_cast<std::size_t>(value)]; }

    constexpr std::array<Enum, Count> values() const {
        std::array<Enum, Count> all{};
        for (std::size_t i = 0; i < Count; ++i)
            all[i] = static_cast<Enum>(i);
        return all;
    }

    Enum read(std::string_view text) const {
        const std::string key = nameKey(text);
        for (const Enum value : values())
            if (nameKey((*this)[value]) == key)
                return value;
        throw InputError(say("unknown ", kind, " ", inQuotes(text), "; choose from ",
                             joined({names.begin(), names.end()}, ", ")));
    }
};

} // namespace gainplane
