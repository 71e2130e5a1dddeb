#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace gainplane {

inline constexpr std::size_t largestFile = std::size_t{16} * 1024 * 1024;

using Warnings = std::vector<std::string>;

/// A file's bytes as UTF-8 without a byte-order mark. Reads UTF-8, UTF-16 and UTF-32, marked or not. Stray bytes
/// are taken as Windows-1252, with a warning, since a code page cannot be told from the bytes.
std::string decodeText(std::string_view bytes, Warnings& warnings);

/// As decodeText, with a line feed at the end of each line whatever the file has there. Throws InputError if the
/// file is too large, or is not text.
std::string decodeLines(std::string_view bytes, Warnings& warnings);

/// The text in Unicode's composed form (NFC). An é can be one character or two, and macOS often writes the two.
std::string composed(std::string text);

} // namespace gainplane
