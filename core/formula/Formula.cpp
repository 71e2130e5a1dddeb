#include "core/formula/Formula.h"

#include "core/support/Lists.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace gainplane {

namespace {

using Operation = Formula::Operation;

double compare(double first, double second) {
    if (first == second)
        return 0;
    if (std::isunordered(first, second))
        return std::numeric_limits<double>::quiet_NaN();
    return first < second ? -1 : 1;
}

std::size_t caseFor(double comparison) {
    return std::isnan(comparison) ? 3 : static_cast<std::size_t>(comparison + 1);
}

double power(Operation baseOperation, double base, double exponent, const Share& share) {
    if (exponent == 2)
        return base * base;

    // Near an edge x and 1 − x underflow long before their small powers stop mattering.
    if (baseOperation == Operation::Share)
        return share.power(exponent);
    if (baseOperation == Operation::Complement)
        return share.mirrored().power(exponent);

    return std::pow(base, exponent);
}

std::vector<Formula::Index> operandsOf(const Formula::Node& node) {
    switch (node.operation) {
    case Operation::Number:
    case Operation::Parameter:
    case Operation::Share:
    case Operation::Complement: return {};
    case Operation::Call:
    case Operation::Floor: return {node.first};
    case Operation::Select: return {node.first, node.cases[0], node.cases[1], node.cases[2], node.cases[3]};
    default: return {node.first, node.second};
    }
}

inline double resultOf(const Formula& formula, const Formula::Node& node, const Share& share,
                       std::span<const double> results) {
    switch (node.operation) {
    case Operation::Number:
    case Operation::Parameter: break;
    case Operation::Share: return share.x;
    case Operation::Complement: return share.rest;
    case Operation::Add: return results[node.first] + results[node.second];
    case Operation::Subtract: return results[node.first] - results[node.second];
    case Operation::Multiply: return results[node.first] * results[node.second];
    case Operation::Divide: return results[node.first] / results[node.second];
    case Operation::Power:
        return power(formula.nodes[node.first].operation, results[node.first], results[node.second], share);
    case Operation::Call: return node.function->evaluate(results[node.first]);
    case Operation::Compare: return compare(results[node.first], results[node.second]);
    case Operation::Floor: return std::floor(results[node.first]);
    case Operation::Select: return results[node.cases[caseFor(results[node.first])]];
    }
    return node.number;
}

} // namespace

bool Formula::uses(double RateParameters::*parameter) const {
    return contains(nodes, parameter, &Node::parameter);
}

std::vector<double RateParameters::*> Formula::shapingParameters() const {
    std::vector<bool> shapes(nodes.size(), std::ranges::any_of(nodes, &Node::decides));
    std::vector<double RateParameters::*> parameters;

    for (std::size_t i = nodes.size(); i-- > 0;) {
        const Node& node = nodes[i];
        const bool bends = node.varies && (node.operation == Operation::Call || node.operation == Operation::Power);
        if (shapes[i] || bends) {
            for (const Index operand : operandsOf(node))
                shapes[operand] = true;
        } else if (node.operation == Operation::Divide && nodes[node.second].varies) {
            shapes[node.second] = true;
        }

        if (shapes[i] && node.parameter != nullptr && !contains(parameters, node.parameter))
            parameters.push_back(node.parameter);
    }
    return parameters;
}

Formula Formula::boundTo(const RateParameters& parameters) const {
    Formula bound = *this;
    std::vector<double> results(nodes.size());

    for (std::size_t i = 0; i < nodes.size(); ++i) {
        const Node& node = nodes[i];
        if (node.varies)
            continue;

        results[i] = node.parameter != nullptr ? parameters.*node.parameter : resultOf(*this, node, {}, results);
        bound.nodes[i] = {.number = results[i]};
    }
    return bound;
}

void Formula::evaluate(const Share& share, std::span<double> results, std::span<const double> decisions) const {
    auto decision = decisions.begin();

    for (std::size_t i = 0; i < nodes.size(); ++i) {
        const bool isHeld = decision != decisions.end() && nodes[i].decides();
        results[i] = isHeld ? *decision++ : resultOf(*this, nodes[i], share, results);
    }
}

double Formula::operator()(const Share& share, std::span<const double> decisions) const {
    // Most formulas are short, and an allocation would cost as much as evaluating them.
    std::array<double, 128> few;
    std::vector<double> many(nodes.size() > few.size() ? nodes.size() : 0);
    const std::span<double> results = many.empty() ? std::span<double>(few) : many;

    evaluate(share, results, decisions);
    return results[nodes.size() - 1];
}

} // namespace gainplane
