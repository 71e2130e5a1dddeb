#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace gainplane {

/// Reads `1.5`, `1,5`, `1e-3`, `1/3` and `−2`, the same in every locale. The result is finite.
/// Throws InputError with the cause and position.
double readNumber(std::string_view text);
std::optional<double> tryReadNumber(std::string_view text);

/// A whole number from `least` to `most`.
int readCount(std::string_view text, int least, int most);

/// Exactly `count` numbers, separated by commas or spaces, or by `;` when they hold decimal commas.
std::vector<double> readNumberList(std::string_view text, std::size_t count);

/// The four entries of a 2×2 matrix, row by row: spreadsheet cells, `[1 3; 0 2]`, `[[1, 3], [0, 2]]` or a list.
std::vector<double> readTwoByTwo(std::string_view text);

} // namespace gainplane
