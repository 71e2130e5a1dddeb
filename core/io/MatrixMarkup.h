#pragma once

#include <array>
#include <string>
#include <string_view>

namespace gainplane {

/// A matrix's entries as text, with what its wrapping said about them.
struct BareMatrix {
    std::string entries;
    std::string language; ///< Such as "LaTeX". Empty if there was no wrapping.
    bool isTransposed = false;
    bool hasColumnsSwapped = false; ///< The headings name the columns in the other order than the rows.
    std::array<std::string, 2> names;
};

/// Takes off LaTeX, the calls of NumPy and R, an assignment, a transposition and a table's headings.
/// Throws InputError for a wrapping that it knows but cannot follow.
BareMatrix unwrapMatrix(std::string_view text);

} // namespace gainplane
