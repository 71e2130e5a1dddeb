#pragma once

#include <nlohmann/json.hpp>

#include "core/support/Range.h"
#include <optional>

namespace gainplane {

using Json = nlohmann::ordered_json;

/// Laid out for people: what fits on a line stays on one. Numbers are the shortest that read back exactly.
std::string prettyJson(const Json& value);
std::string oneLineJson(const Json& value);

/// nlohmann's library finds this by its name, and so writes every range as [low, high].
inline void to_json(Json& json, const Range& range) {
    json = Json::array({range.low, range.high});
}

template <class Value>
Json orNull(const std::optional<Value>& value) {
    return value ? Json(*value) : Json();
}

} // namespace gainplane
