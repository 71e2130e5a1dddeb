#include "core/formula/FormulaBuilder.h"

#include <algorithm>
#include <limits>
#include <numbers>
#include <numeric>

namespace gainplane {
namespace {

using Operation = Formula::Operation;
using Index = Formula::Index;

} // namespace

const std::map<std::string, FormulaBuilder::Arity, std::less<>>& FormulaBuilder::functions() {
    static const auto table = [] {
        constexpr std::size_t anyNumber = std::numeric_limits<std::size_t>::max();
        std::map<std::string, Arity, std::less<>> all{
            {"heaviside", {1, 2}}, {"pow", {2, 2}},         {"atan2", {2, 2}},      {"clip", {3, 3}},
            {"where", {3, 3}},     {"min", {1, anyNumber}}, {"max", {1, anyNumber}}};
        for (const char* name : {"abs", "sign", "floor", "ceil", "heav", "lenient"})
            all.emplace(name, Arity());
        for (const SmoothFunction& function : smoothFunctions())
            all.emplace(function.name, Arity());
        return all;
    }();
    return table;
}

Index FormulaBuilder::add(Formula::Node node) {
    m_formula.nodes.push_back(node);
    return static_cast<Index>(m_formula.nodes.size() - 1);
}

bool FormulaBuilder::isNumber(Index index, double value) const {
    const Formula::Node& node = m_formula.nodes[index];
    return node.operation == Operation::Number && node.number == value;
}

Index FormulaBuilder::number(double value) {
    for (std::size_t i = 0; i < m_formula.nodes.size(); ++i)
        if (isNumber(static_cast<Index>(i), value))
            return static_cast<Index>(i);

    return add({.number = value});
}

Index FormulaBuilder::variable(std::string_view name) {
    if (name == "x")
        return add({.operation = Operation::Share, .varies = true});
    return add({.operation = Operation::Parameter,
                .parameter = std::ranges::find(formulaParameters, name, &NamedParameter::name)->member});
}

Index FormulaBuilder::arithmetic(Operation operation, Index first, Index second) {
    const bool varies = m_formula.nodes[first].varies || m_formula.nodes[second].varies;
    return add({.operation = operation, .first = first, .second = second, .varies = varies});
}

Index FormulaBuilder::negate(Index operand) {
    return arithmetic(Operation::Multiply, number(-1), operand);
}

Index FormulaBuilder::subtract(Index first, Index second) {
    const auto isShare = [this](Index index) { return m_formula.nodes[index].operation == Operation::Share; };

    if (isNumber(first, 1) && isShare(second))
        return add({.operation = Operation::Complement, .varies = true});
    if (isShare(first) && isNumber(second, 1))
        return negate(subtract(second, first));

    return arithmetic(Operation::Subtract, first, second);
}

Index FormulaBuilder::select(Index first, Index second, std::array<Index, 4> cases, bool isContinuous) {
    const Index comparison = arithmetic(Operation::Compare, first, second);
    m_formula.nodes[comparison].isContinuous = isContinuous;

    if (!lenient)
        cases.back() = comparison;

    const auto varies = [this](Index index) { return m_formula.nodes[index].varies; };
    return add({.operation = Operation::Select,
                .first = comparison,
                .cases = cases,
                .varies = varies(comparison) || std::ranges::any_of(cases, varies)});
}

Index FormulaBuilder::choose(Index condition, Index ifTrue, Index ifFalse) {
    return select(condition, number(0), {ifTrue, ifFalse, ifTrue, ifTrue});
}

Index FormulaBuilder::binary(std::string_view sign, Index first, Index second) {
    static const std::map<std::string_view, Operation> operations{
        {"+", Operation::Add}, {"*", Operation::Multiply}, {"/", Operation::Divide}, {"^", Operation::Power}};

    if (sign == "-")
        return subtract(first, second);
    if (operations.contains(sign))
        return arithmetic(operations.at(sign), first, second);

    const Index no = number(0);
    const Index yes = number(1);
    if (sign == "&&")
        return choose(first, choose(second, yes, no), no);
    if (sign == "||")
        return choose(first, yes, choose(second, yes, no));
    if (sign == "!=")
        return select(first, second, {yes, no, yes, yes});

    const auto yesIf = [&](char part) { return sign.find(part) != std::string_view::npos ? yes : no; };
    return select(first, second, {yesIf('<'), yesIf('='), yesIf('>'), no});
}

Index FormulaBuilder::extreme(bool greatest, Index first, Index second) {
    return select(first, second, {greatest ? second : first, first, greatest ? first : second, first}, true);
}

Index FormulaBuilder::angle(Index y, Index x) {
    const Index pi = number(std::numbers::pi);
    const Index principal = call("atan", {binary("/", y, x)});
    const Index behind = binary("+", principal, choose(binary("<", y, number(0)), negate(pi), pi));
    const Index upright = binary("*", call("sign", {y}), number(std::numbers::pi / 2));

    return select(x, number(0), {behind, upright, principal, principal});
}

Index FormulaBuilder::call(std::string_view name, const std::vector<Index>& arguments) {
    const Index first = arguments.front();
    const Index last = arguments.back();
    const bool varies = m_formula.nodes[first].varies;

    for (const SmoothFunction& function : smoothFunctions())
        if (function.name == name)
            return add({.operation = Operation::Call, .first = first, .function = &function, .varies = varies});
    if (name == "floor")
        return add({.operation = Operation::Floor, .first = first, .varies = varies});
    if (name == "ceil")
        return negate(call("floor", {negate(first)}));
    if (name == "pow")
        return binary("^", first, last);
    if (name == "atan2")
        return angle(first, last);
    if (name == "where")
        return choose(first, arguments[1], last);
    if (name == "clip")
        return extreme(false, extreme(true, first, arguments[1]), last);
    if (name == "lenient")
        return first;

    if (name == "min" || name == "max")
        return std::accumulate(arguments.begin() + 1, arguments.end(), first,
                               [&](Index sofar, Index next) { return extreme(name == "max", sofar, next); });

    const Index zero = number(0);
    if (name == "abs")
        return select(first, zero, {negate(first), first, first, first}, true);
    if (name == "sign")
        return select(first, zero, {number(-1), zero, number(1), zero});

    // At 0, XPPAUT's heav is 1, MATLAB's heaviside is ½, and NumPy's is its second argument.
    const double usualAtZero = name == "heav" ? 1 : 0.5;
    const Index atZero = arguments.size() == 2 ? last : number(usualAtZero);
    return select(first, zero, {zero, atZero, number(1), zero});
}

Formula FormulaBuilder::finish(Index result) {
    if (result + 1U != m_formula.nodes.size())
        arithmetic(Operation::Multiply, result, number(1));

    return std::move(m_formula);
}

} // namespace gainplane
