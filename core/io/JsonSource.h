#pragma once

#include "core/table/TextDecoding.h"

#include <nlohmann/json.hpp>

namespace gainplane {

/// A JSON file as people save it: in any encoding, with comments and trailing commas.
/// Throws InputError with line, column and cause.
class JsonSource {
public:
    explicit JsonSource(std::string_view bytes);

    const nlohmann::json& root() const { return m_root; }

    /// "line 3, column 14: " for a path such as `starts[2].x`; empty if the file does not have it.
    std::string locate(const std::string& path) const;

    void warn(const std::string& path, const std::string& warning);
    const Warnings& warnings() const { return m_warnings; }

private:
    Warnings m_warnings;
    std::string m_text; ///< With comments and trailing commas blanked, so that positions stay true.
    nlohmann::json m_root;
};

} // namespace gainplane
