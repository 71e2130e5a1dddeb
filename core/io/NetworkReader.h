#pragma once

#include "core/io/TextDecoding.h"
#include "core/network/Simplifier.h"

#include <filesystem>

namespace gainplane {

/// Reads an edge list, GML, GraphML, Pajek or Matrix Market, whichever the content shows it to be. Throws
/// InputError with the line and the cause.
ImportedNetwork readNetwork(std::string_view bytes, Warnings& warnings);

/// The same, with the file's name on errors and warnings.
ImportedNetwork readNetworkFile(const std::filesystem::path& path, Warnings& warnings);

/// Whether a file that is opened or dropped is meant as a network.
bool isNetworkFile(const std::filesystem::path& path);

} // namespace gainplane
