#pragma once

#include "core/io/JsonNode.h"
#include "core/model/Scenario.h"

namespace gainplane {

/// The newest format that this version reads.
inline constexpr int scenarioFormat =
    std::max(formatOfRanges, std::ranges::max(settingTable, {}, &SettingRow::format).format);

/// Throws InputError with line, column and cause.
Scenario readScenario(const JsonNode& node);

/// Sets what a partial scenario names, and keeps the rest.
void amendScenario(Scenario& scenario, const JsonNode& node);

/// Refuses a file written by a later version.
void checkFormat(const JsonNode& root);

/// A matrix's name, or its four weights as text.
Matrix readMatrix(std::string_view text);

/// A start typed as "x, g".
Start readStart(std::string_view text);

inline double defaultTarget(const Matrix& matrix) {
    return matrix.favoursActionOne() ? 1 : 0;
}

/// "T:a,b,c,d". Throws InputError.
Shock readShock(std::string_view text);

} // namespace gainplane
