#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace gainplane {

inline constexpr std::size_t longestFormula = 1000;

struct FormulaToken {
    enum class Kind { Number, Variable, Function, Operator, Open, Close, Bar, Comma, End };

    Kind kind = Kind::End;
    std::string text;      ///< One spelling for each meaning.
    std::size_t index = 0; ///< Of the character in what the user typed.
};

/// Splits a formula as people write it: by hand, or for Python, MATLAB, XPPAUT or LaTeX. The last token is `End`.
/// Throws InputError with the position for unknown names and signs. `otherNames` are offered for misspelt ones too.
std::vector<FormulaToken> tokenizeFormula(std::string_view formula, const std::vector<std::string>& otherNames);

} // namespace gainplane
