#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>

namespace gainplane {

/// What goes into a template.
struct Filling {
    std::map<std::string, std::string, std::less<>> values;
    std::set<std::string, std::less<>> cases;

    void holdIf(const char* name, bool holds) {
        if (holds)
            cases.emplace(name);
    }
};

/// Replaces each `{{name}}` by its value, which is not searched in turn. A line that begins with `@name ` is kept
/// only if that case holds, and one that begins with `@!name ` only if it does not.
std::string filledIn(std::string_view text, const Filling& filling);

} // namespace gainplane
