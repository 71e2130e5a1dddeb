#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace gainplane {

inline constexpr std::size_t longestFormula = 1000;

struct FormulaToken {
    enum class Kind { Number, Variable, Function, Operator, Open, Close, Comma };

    Kind kind = Kind::Operator;
    std::string text;      ///< As muParser spells it.
    std::size_t index = 0; ///< Of the character in what the user typed.
};

/// Reads a formula as people write it (`2x`, `x²`, `δ`, `**`), with every product made explicit.
/// Throws InputError with the position for unknown names and signs, assignments and lists of expressions.
std::vector<FormulaToken> tokenizeFormula(std::string_view formula);

} // namespace gainplane
