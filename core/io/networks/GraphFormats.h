#pragma once

#include "core/network/Simplifier.h"
#include "core/table/TextDecoding.h"

namespace gainplane {

// The formats that say themselves how they are laid out. Each reader takes UTF-8 with line feeds, is the same in
// every locale, and throws InputError with the line and the cause.

RawNetwork readGml(std::string_view text, Warnings& warnings);
RawNetwork readGraphMl(std::string_view text, Warnings& warnings);
RawNetwork readPajek(std::string_view text, Warnings& warnings);
RawNetwork readMatrixMarket(std::string_view text, Warnings& warnings);

inline constexpr std::string_view severalNetworksWarning =
    "the file holds several networks, and the first is taken";

} // namespace gainplane
