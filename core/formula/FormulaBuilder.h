#pragma once

#include "core/formula/Formula.h"

#include <map>
#include <string>
#include <string_view>

namespace gainplane {

/// Writes operators and named functions as the few operations that a `Formula` has.
class FormulaBuilder {
public:
    using Index = Formula::Index;

    /// How many arguments a function takes.
    struct Arity {
        std::size_t least = 1;
        std::size_t most = 1;
    };

    /// Every function that `call` knows.
    static const std::map<std::string, Arity, std::less<>>& functions();

    Index number(double value);
    Index variable(std::string_view name);
    Index negate(Index operand);
    Index binary(std::string_view sign, Index first, Index second);
    Index choose(Index condition, Index ifTrue, Index ifFalse);
    Index call(std::string_view name, const std::vector<Index>& arguments);

    /// While set, min, max, sign and conditions give a value for an undefined argument instead of passing it on.
    bool lenient = false;

    Formula finish(Index result);

private:
    Index add(Formula::Node node);
    Index arithmetic(Formula::Operation operation, Index first, Index second);
    Index subtract(Index first, Index second);
    Index select(Index first, Index second, std::array<Index, 4> cases, bool isContinuous = false);
    Index extreme(bool greatest, Index first, Index second);
    Index angle(Index y, Index x);
    bool isNumber(Index index, double value) const;

    Formula m_formula;
};

} // namespace gainplane
