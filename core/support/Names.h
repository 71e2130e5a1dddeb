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

    std::vector<std::string> all() const { return {names.begin(), names.end()}; }

    Enum read(std::string_view text) const {
        const std::string key = nameKey(text);
        for (const Enum value : values())
            if (nameKey((*this)[value]) == key)
                return value;
        throw InputError(concat("unknown ", kind, " ", inQuotes(text), "; choose from ", joined(all(), ", ")));
    }
};

/// One text column of a table that has a row, with its `id`, for each value of an enum. Refuses to compile if a row
/// is out of place.
template <class Row, std::size_t Count>
consteval auto namesIn(const std::array<Row, Count>& rows, std::string_view Row::*column, std::string_view kind) {
    Names<decltype(Row::id), Count> result{kind, {}};

    for (std::size_t i = 0; i < Count; ++i) {
        if (static_cast<std::size_t>(rows[i].id) != i)
            throw "the rows must be in the order of the enum";
        result.names[i] = rows[i].*column;
    }
    return result;
}

} // namespace gainplane
