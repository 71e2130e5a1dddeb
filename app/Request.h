#pragma once

#include "app/Arguments.h"
#include "core/io/Files.h"
#include "core/tuning/Sweep.h"

namespace gainplane {

/// What the command line asks about: a file or a preset, with the flags applied.
struct Request : FileContent {
    std::vector<std::string> readings; ///< How `--game` and a file of `--network` were read, for the user to check.
};

/// Throws InputError, naming the flag or the place in the file.
Request readRequest(const Arguments& arguments);

/// Adds the ranges of `--range`, and drops those that it gives as `none`. Throws InputError.
void applyRangeFlags(const Arguments& arguments, Scenario& scenario);

/// The sweep over the axes of `--over`, or else of the scenario. Throws InputError.
SweepPlan readSweepPlan(const Arguments& arguments, const Scenario& scenario);

/// Runs `read` on a flag's value, and puts the flag's name on its error.
template <class Read>
decltype(auto) readFlag(std::string_view flag, const std::string& value, const Read& read) {
    return namingPlace(concat("--", flag), read, value);
}

inline constexpr Names<bool, 2> yesOrNo{"answer", {"no", "yes"}};

/// The value that a flag names, or none if the flag is absent. Throws InputError.
template <class Enum, std::size_t Count>
std::optional<Enum> readChoice(const char* flag, const Arguments::Text& text, const Names<Enum, Count>& names) {
    const auto read = [&names](const std::string& name) { return names.read(name); };
    return text ? std::optional(readFlag(flag, *text, read)) : std::nullopt;
}

/// The whole number that a flag gives, or none if the flag is absent. Throws InputError.
std::optional<int> readCountFlag(std::string_view flag, const Arguments::Text& value, int least, int most);

/// Throws InputError if the scenario has no start.
void requireStart(const Scenario& scenario);

} // namespace gainplane
