#pragma once

#include <string>
#include <string_view>

namespace gainplane {

/// How one language writes a script. The template's names and cases are given in Script.cpp.
struct Dialect {
    std::string_view text; ///< The template.
    std::string_view power;
    std::string_view unequal;
    std::string_view rowEnd; ///< After each row of a table, which stands in square brackets.

    /// A literal that the language takes as a double.
    std::string (*number)(double value);

    /// A term, made such that dividing it or raising it to a power gives an infinity where there is one, and no
    /// error.
    std::string (*withInfinities)(const std::string& term);

    /// A choice in which only the branch that is taken is evaluated, since the other may be undefined there.
    std::string (*choose)(const std::string& condition, const std::string& ifSo, const std::string& otherwise);

    /// Of a `SmoothFunction`, or "sign" or "floor".
    std::string (*call)(std::string_view function, const std::string& argument);

    /// A string literal, from text without control characters.
    std::string (*quote)(const std::string& text);
};

extern const Dialect pythonDialect;
extern const Dialect matlabDialect;

} // namespace gainplane
