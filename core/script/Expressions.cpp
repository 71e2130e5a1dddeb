#include "core/script/Expressions.h"

#include "core/dynamics/GainRate.h"
#include "core/formula/FormulaParser.h"
#include "core/support/InputError.h"
#include "core/support/Text.h"

namespace gainplane {
namespace {

using Index = Formula::Index;
using Operation = Formula::Operation;

/// From the loosest to the tightest.
enum class Binding { Sum, Product, Power, Atom };

struct Term {
    std::string text;
    Binding binding = Binding::Atom;

    std::string atLeast(Binding needed) const { return binding < needed ? "(" + text + ")" : text; }
};

std::string linearText(const Linear& function) {
    std::vector<std::string> terms;
    for (const auto& [weight, share] : {std::pair{function.atOne, "x"}, {function.atZero, "y"}}) {
        if (std::abs(weight) == 1)
            terms.push_back(concat(weight < 0 ? "-" : "", share));
        else if (weight != 0)
            terms.push_back(concat(exactNumber(weight), " * ", share));
    }

    return terms.empty() ? "0" : replaced(joined(terms, " + "), {"+ -"}, "- ");
}

class Printer {
public:
    /// `bound` is the same formula with its parameters' values.
    Printer(const Formula& formula, const Formula& bound, const Dialect& dialect)
        : m_nodes(formula.nodes), m_bound(bound.nodes), m_dialect(dialect) {
        for (std::size_t index = 0; index < m_nodes.size(); ++index)
            m_hasInfinities.push_back(hasInfinities(static_cast<Index>(index)));
    }

    Term print(Index index) const {
        // Shared terms are written out, which nested choices multiply.
        constexpr std::size_t longest = 20'000;
        Term term = termOf(m_nodes[index]);
        if (term.text.size() > longest)
            throw InputError("a script cannot express a φ with so many nested choices");
        return term;
    }

private:
    Term termOf(const Formula::Node& node) const {
        switch (node.operation) {
        case Operation::Number:
            return {m_dialect.number(node.number), std::signbit(node.number) ? Binding::Sum : Binding::Atom};
        case Operation::Parameter: return {nameOf(node.parameter)};
        case Operation::Share: return {"x"};
        case Operation::Complement: return {"y"};
        case Operation::Add: return binary(node, " + ", Binding::Sum, Binding::Product);
        case Operation::Subtract: return binary(node, " - ", Binding::Sum, Binding::Product);
        case Operation::Multiply:
            if (isNumber(node.first, -1))
                return {"-" + print(node.second).atLeast(Binding::Product), Binding::Sum};
            return binary(node, " * ", Binding::Product, Binding::Power);
        case Operation::Divide: return binary(node, " / ", Binding::Product, Binding::Power);
        case Operation::Power: return power(node);
        case Operation::Call: return {m_dialect.call(node.function->name, print(node.first).text)};
        case Operation::Floor: return {m_dialect.call("floor", print(node.first).text)};
        case Operation::Compare:
            return {m_dialect.call("sign", binary(node, " - ", Binding::Sum, Binding::Product).text)};
        case Operation::Select: break;
        }
        return choice(node);
    }

    static std::string nameOf(double RateParameters::*parameter) {
        constexpr std::array<std::pair<double RateParameters::*, const char*>, 5> names{
            {{&RateParameters::p, "p"},
             {&RateParameters::q, "q"},
             {&RateParameters::delta, "delta"},
             {&RateParameters::target, "target"},
             {&RateParameters::pivot, "pivot"}}};
        return std::ranges::find(names, parameter, &decltype(names)::value_type::first)->second;
    }

    bool isNumber(Index index, double value) const {
        return m_nodes[index].operation == Operation::Number && m_nodes[index].number == value;
    }

    Term binary(const Formula::Node& node, std::string_view sign, Binding left, Binding right) const {
        std::string first = print(node.first).atLeast(left);
        if (mayRaiseError(node))
            first = m_dialect.withInfinities(first);
        return {concat(first, sign, print(node.second).atLeast(right)), left};
    }

    /// Whether a term is sure to be one of NumPy's numbers, as x and the results of its functions are.
    bool hasInfinities(Index index) const {
        const Formula::Node& node = m_nodes[index];
        switch (node.operation) {
        case Operation::Number:
        case Operation::Parameter:
        case Operation::Select: return false;
        case Operation::Add:
        case Operation::Subtract:
        case Operation::Multiply: return m_hasInfinities[node.first] || m_hasInfinities[node.second];
        case Operation::Divide: return m_hasInfinities[node.first] || !isPlainDivisor(node.second);
        default: return true;
        }
    }

    bool isPlainDivisor(Index index) const {
        return m_nodes[index].operation == Operation::Number && m_nodes[index].number != 0;
    }

    /// Python's own floats refuse to divide by 0, or to overflow in a power.
    bool mayRaiseError(const Formula::Node& node) const {
        const bool isRisky = node.operation == Operation::Power ||
                             (node.operation == Operation::Divide && !isPlainDivisor(node.second));
        return isRisky && !m_hasInfinities[node.first] && !m_hasInfinities[node.second];
    }

    Term power(const Formula::Node& node) const {
        // x underflows at e^−745, long before so small a power of it stops mattering.
        constexpr double smallExponent = 0.05;
        const Operation base = m_nodes[node.first].operation;
        const Formula::Node& exponent = m_bound[node.second];
        if ((base == Operation::Share || base == Operation::Complement) && !exponent.varies &&
            exponent.number < smallExponent) {
            const std::string logarithm = concat("min(", base == Operation::Share ? "u" : "-u", ", 0) - ",
                                                 m_dialect.call("log1p", m_dialect.call("exp", "-abs(u)")));
            return {m_dialect.call("exp",
                                   concat(print(node.second).atLeast(Binding::Product), " * (", logarithm, ")"))};
        }

        return {binary(node, m_dialect.power, Binding::Atom, Binding::Atom).text, Binding::Power};
    }

    Term choice(const Formula::Node& node) const {
        const Formula::Node& comparison = m_nodes[node.first];
        const auto [less, equal, greater, undefined] = node.cases;
        const std::string first = print(comparison.first).text;
        const std::string second = print(comparison.second).text;

        if (comparison.isContinuous && less == comparison.first)
            return {concat("min(", first, ", ", second, ")")};
        if (comparison.isContinuous)
            return {less == comparison.second ? concat("max(", first, ", ", second, ")")
                                              : concat("abs(", first, ")")};

        const auto where = [&](std::string_view sign, Index ifSo, const std::string& otherwise) {
            return m_dialect.choose(concat(first, " ", sign, " ", second), print(ifSo).text, otherwise);
        };
        if (less == greater)
            return {where(m_dialect.unequal, less, print(equal).text)};
        if (less == equal)
            return {where(">", greater, print(less).text)};
        return {where("<", less, equal == greater ? print(greater).text : where(">", greater, print(equal).text))};
    }

    const std::vector<Formula::Node>& m_nodes;
    const std::vector<Formula::Node>& m_bound;
    const Dialect& m_dialect;
    std::vector<bool> m_hasInfinities; ///< Of each node.
};

} // namespace

std::string growthExpression(const Model& model, const Dialect& dialect) {
    const Controller& controller = model.controller;
    if (controller.isOff())
        return "0";

    const Formula formula = parseFormula(controller.phiAsFormula());
    const Formula bound =
        formula.boundTo({controller.p, controller.q, controller.delta, model.target, controller.pivot});
    const Term phi = Printer(formula, bound, dialect).print(static_cast<Index>(formula.nodes.size() - 1));
    return phi.text + (controller.decay > 0 ? " - decay" : "");
}

std::string leverExpression(const Model& model, const Dialect& dialect) {
    const Controller& controller = model.controller;
    if (controller.matrix.hasPivot())
        return "pivot * y - (1 - pivot) * x";

    const Lever lever = controller.lever();
    if (!lever.switches)
        return linearText(lever.below);

    const std::string boundary = controller.matrix.mirrorsFamily() ? "(1 - switch_level) / switch_level"
                                                                   : "switch_level / (1 - switch_level)";
    return dialect.choose("u > " + dialect.call("ln", boundary), linearText(lever.above), linearText(lever.below));
}

std::string switchingExpression(const Population& population, const Dialect& dialect) {
    const Protocol& protocol = *population.protocol;
    std::string text = protocol.hasNoise() ? dialect.call("expit", "gap / eta") : "max(gap, 0)";
    if (protocol.exposure != exposures::always)
        text = concat("(", linearText(protocol.exposure), ") * ", text);

    return text + (population.mutation > 0 ? " + mutation" : "");
}

} // namespace gainplane
