#pragma once

#include "core/script/Dialect.h"

#include <optional>

/// The number type for which the kernel writes a script: see core/simd/Scalar.h. Arithmetic on an expression gives
/// the text of that arithmetic, without the terms that a 0 or a 1 makes needless.
namespace gainplane::symbolic {

/// From the loosest to the tightest.
enum class Binding { Comparison, Sum, Product, Power, Atom };

struct Expression {
    std::string text;
    Binding binding = Binding::Atom;
    const Dialect* dialect = nullptr; ///< Null for a literal of the kernel's, which reads the same in all.
    std::optional<double> value;      ///< Of a literal or a parameter.
    /// Whether it is sure to be one of NumPy's numbers, as x and the results of functions are. Python's own floats
    /// raise an error where those give an infinity.
    bool hasInfinities = false;
    /// If the text is a minus sign before an operand, how tightly that operand binds as it is written.
    std::optional<Binding> negated;

    Expression(double literal);
    Expression(std::string written, Binding tightness, const Dialect* language, bool isNumPy)
        : text(std::move(written)), binding(tightness), dialect(language), hasInfinities(isNumPy) {}

    static Expression variable(std::string name, const Dialect& language);
    static Expression parameter(std::string name, double number, const Dialect& language);

    bool isLiteral(double number) const { return dialect == nullptr && value == number; }
    /// In brackets if it binds less tightly.
    std::string atLeast(Binding needed) const { return binding < needed ? "(" + text + ")" : text; }
};

using Real = Expression;
using Mask = Expression;

Real operator+(const Real& first, const Real& second);
Real operator-(const Real& first, const Real& second);
Real operator*(const Real& first, const Real& second);
Real operator/(const Real& first, const Real& second);
Real operator-(const Real& operand);
Mask compare(const Real& first, std::string_view sign, const Real& second);
Mask operator<(const Real& first, const Real& second);
Mask operator>(const Real& first, const Real& second);

Real choose(const Mask& condition, const Real& ifTrue, const Real& ifFalse);
/// `function` is a name that `Dialect::call` takes.
Real call(std::string_view function, const Real& argument);
Real pow(const Real& base, const Real& exponent);
Real abs(const Real& operand);
Real atan(const Real& operand);
Real log(const Real& operand);
Real min(const Real& first, const Real& second);
Real max(const Real& first, const Real& second);

struct Share {
    Real x;
    Real rest;
    Real logOdds;

    /// The variables x, y = 1 − x and u, which every script defines.
    static Share inScript(const Dialect& dialect);
    static Share fromLogOdds(const Real& u) { return {call("expit", u), call("expit", -u), u}; }
    Share mirrored() const { return {rest, x, -logOdds}; }
    Real power(const Real& q) const;
};

struct Linear {
    Real atZero;
    Real atOne;
};

} // namespace gainplane::symbolic
