#pragma once

#include "core/model/Game.h"

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace gainplane {

inline constexpr std::size_t leastGroups = 2;
inline constexpr std::size_t mostGroups = 8;

/// Some of the people who are not committed. They meet everyone, and differ in what they earn.
struct Group {
    std::string name;         ///< It may be empty.
    double share = 1;         ///< As it was typed. See `scaledShares`.
    std::optional<Game> game; ///< Absent if it plays the scenario's, which shocks, sweeps and ranges change.
    double reach = 1;         ///< The part of the incentive that gets to it.

    bool operator==(const Group&) const = default;
};

/// Those that sum to 1.
std::vector<double> scaledShares(std::span<const Group> groups);

/// Its name, or else "group 1" for the first.
std::string nameOfGroup(std::span<const Group> groups, std::size_t index);
std::vector<std::string> namesOfGroups(std::span<const Group> groups);

/// For example "cautious 40 % [2 0; 0 1], remote 60 % reach 0.5".
std::string describeGroups(std::span<const Group> groups);

// These return their argument, or throw InputError.
double checkedGroupShare(double share);
double checkedReach(double reach);
std::size_t checkedGroupCount(std::size_t count);

} // namespace gainplane
