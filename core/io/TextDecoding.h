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

} // namespace gainplane
