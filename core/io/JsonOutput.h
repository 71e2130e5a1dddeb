#pragma once

#include <nlohmann/json.hpp>

#include <optional>

namespace gainplane {

using Json = nlohmann::ordered_json;

/// Laid out for people: what fits on a line stays on one. Numbers are the shortest that read back exactly.
std::string prettyJson(const Json& value);
std::string oneLineJson(const Json& value);

inline Json orNull(const std::optional<double>& value) {
    return value ? Json(*value) : Json();
}

} // namespace gainplane
