#include "core/script/Expression.h"

#include "core/support/InputError.h"
#include "core/support/Text.h"

#include <cmath>

namespace gainplane::symbolic {

namespace {

const Dialect* dialectOf(const Real& first, const Real& second) {
    return first.dialect != nullptr ? first.dialect : second.dialect;
}

/// A term that a formula shares is written out wherever it is used, and nested choices multiply that.
std::string unlessTooLong(std::string text) {
    constexpr std::size_t longest = 20'000;
    if (text.size() > longest)
        throw InputError("a script cannot express a φ with so many nested choices");
    return text;
}

/// Operators associate to the left, so the second operand must bind more tightly than the result.
Real binary(const Real& first, std::string_view sign, const Real& second, Binding binding) {
    const Binding tighter = binding == Binding::Sum ? Binding::Product : Binding::Power;
    return {unlessTooLong(concat(first.atLeast(binding), sign, second.atLeast(tighter))), binding,
            dialectOf(first, second), first.hasInfinities || second.hasInfinities};
}

/// The first operand of a division or a power, made such that an overflow gives an infinity and no error.
Real guarded(const Real& first, const Real& second) {
    if (first.hasInfinities || second.hasInfinities)
        return first;
    return {dialectOf(first, second)->withInfinities(first.text), first.binding, dialectOf(first, second), true};
}

Real extremum(std::string_view name, const Real& first, const Real& second) {
    return {unlessTooLong(concat(name, "(", first.text, ", ", second.text, ")")), Binding::Atom,
            dialectOf(first, second), false};
}

} // namespace

Expression::Expression(double literal)
    : text(exactNumber(literal)), binding(std::signbit(literal) ? Binding::Sum : Binding::Atom), value(literal),
      negated(literal < 0 ? std::optional(Binding::Atom) : std::nullopt) {}

Expression Expression::variable(std::string name, const Dialect& language) {
    return {std::move(name), Binding::Atom, &language, true};
}

Expression Expression::parameter(std::string name, double number, const Dialect& language) {
    const Binding binding = name.starts_with('-') ? Binding::Sum : Binding::Atom;
    Expression result(std::move(name), binding, &language, false);
    result.value = number;
    return result;
}

Real operator+(const Real& first, const Real& second) {
    if (first.isLiteral(0) || second.isLiteral(0))
        return first.isLiteral(0) ? second : first;
    if (second.negated)
        return first - -second;
    return binary(first, " + ", second, Binding::Sum);
}

Real operator-(const Real& first, const Real& second) {
    if (dialectOf(first, second) == nullptr)
        return first.value.value_or(0) - second.value.value_or(0);
    if (first.isLiteral(0) || second.isLiteral(0))
        return first.isLiteral(0) ? -second : first;
    return binary(first, " - ", second, Binding::Sum);
}

Real operator*(const Real& first, const Real& second) {
    if (first.isLiteral(0) || second.isLiteral(0))
        return 0.0;
    if (first.isLiteral(1) || second.isLiteral(1))
        return first.isLiteral(1) ? second : first;
    if (second.negated)
        return -(first * -second);
    return binary(first, " * ", second, Binding::Product);
}

Real operator/(const Real& first, const Real& second) {
    const bool cannotFail = second.value.value_or(0) != 0 && second.text.find_first_of("0123456789") == 0;
    return binary(cannotFail ? first : guarded(first, second), " / ", second, Binding::Product);
}

Real operator-(const Real& operand) {
    if (operand.dialect == nullptr)
        return -operand.value.value_or(0);
    if (operand.negated)
        return {operand.text.substr(1), *operand.negated, operand.dialect, operand.hasInfinities};
    Real result("-" + operand.atLeast(Binding::Product), Binding::Sum, operand.dialect, operand.hasInfinities);
    result.negated = operand.binding < Binding::Product ? Binding::Atom : operand.binding;
    return result;
}

Mask compare(const Real& first, std::string_view sign, const Real& second) {
    return {concat(first.text, " ", sign, " ", second.text), Binding::Comparison, dialectOf(first, second), false};
}

Mask operator<(const Real& first, const Real& second) {
    if (dialectOf(first, second) == nullptr)
        return first.value < second.value ? 1.0 : 0.0;
    return compare(first, "<", second);
}

Mask operator>(const Real& first, const Real& second) {
    return dialectOf(first, second) == nullptr ? second < first : compare(first, ">", second);
}

Real choose(const Mask& condition, const Real& ifTrue, const Real& ifFalse) {
    if (condition.dialect == nullptr)
        return condition.isLiteral(1) ? ifTrue : ifFalse;
    return {unlessTooLong(condition.dialect->choose(condition.text, ifTrue.text, ifFalse.text)), Binding::Atom,
            condition.dialect, false};
}

Real call(std::string_view function, const Real& argument) {
    return Real::variable(argument.dialect->call(function, argument.text), *argument.dialect);
}

Real pow(const Real& base, const Real& exponent) {
    const Dialect* dialect = dialectOf(base, exponent);
    return {unlessTooLong(concat(guarded(base, exponent).atLeast(Binding::Atom), dialect->power,
                                 exponent.atLeast(Binding::Atom))),
            Binding::Power, dialect, true};
}

Real abs(const Real& operand) {
    if (operand.dialect == nullptr)
        return std::abs(operand.value.value_or(0));
    return {concat("abs(", operand.text, ")"), Binding::Atom, operand.dialect, operand.hasInfinities};
}

Real atan(const Real& operand) {
    return call("atan", operand);
}

Real log(const Real& operand) {
    return call("ln", operand);
}

Real min(const Real& first, const Real& second) {
    return extremum("min", first, second);
}

Real max(const Real& first, const Real& second) {
    return extremum("max", first, second);
}

Share Share::inScript(const Dialect& dialect) {
    return {Real::variable("x", dialect), Real::variable("y", dialect), Real::variable("u", dialect)};
}

/// x underflows at e^−745, long before a small power of it stops mattering. Such a power is therefore taken from
/// ln x = min(u, 0) − ln(1 + e^−|u|).
Real Share::power(const Real& q) const {
    constexpr double smallExponent = 0.05;
    if (q.value.value_or(1) >= smallExponent)
        return pow(x, q);
    return call("exp", q * (min(logOdds, 0.0) - call("log1p", call("exp", -abs(logOdds)))));
}

} // namespace gainplane::symbolic
