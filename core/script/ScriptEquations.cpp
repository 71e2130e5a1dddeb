#include "core/script/ScriptEquations.h"

#include "core/formula/Formula.h"
#include "core/formula/FormulaParser.h"
#include "core/model/Setting.h"

namespace gainplane::symbolic {

#include "core/kernel/Kernel-inl.h"

namespace {

using Operation = Formula::Operation;

std::string nameOf(double gainplane::RateParameters::*parameter) {
    return std::string(std::ranges::find(formulaParameters, parameter, &NamedParameter::member)->name);
}

/// A formula's choice has a case for each result of its comparison. `terms` are its nodes so far.
Real choiceOf(const Formula::Node& node, const Formula::Node& comparison, const std::vector<Real>& terms) {
    const auto [less, equal, greater, undefined] = node.cases;
    const Real& first = terms[comparison.first];
    const Real& second = terms[comparison.second];

    if (comparison.isContinuous && less == comparison.first)
        return min(first, second);
    if (comparison.isContinuous)
        return less == comparison.second ? max(first, second) : abs(first);
    if (less == greater)
        return choose(compare(first, first.dialect->unequal, second), terms[less], terms[equal]);
    if (less == equal)
        return choose(first > second, terms[greater], terms[less]);
    if (equal == greater)
        return choose(first < second, terms[less], terms[greater]);
    return choose(first < second, terms[less], choose(first > second, terms[greater], terms[equal]));
}

Real termOf(const Formula& formula, const std::vector<Real>& terms, const Share& share) {
    const Formula::Node& node = formula.nodes[terms.size()];
    const Dialect& dialect = *share.x.dialect;
    switch (node.operation) {
    case Operation::Number: return Real::parameter(dialect.number(node.number), node.number, dialect);
    case Operation::Parameter: return Real::parameter(nameOf(node.parameter), 0, dialect);
    case Operation::Share: return share.x;
    case Operation::Complement: return share.rest;
    case Operation::Add: return terms[node.first] + terms[node.second];
    case Operation::Subtract: return terms[node.first] - terms[node.second];
    case Operation::Multiply:
        return terms[node.first].text == dialect.number(-1) ? -terms[node.second]
                                                            : terms[node.first] * terms[node.second];
    case Operation::Divide: return terms[node.first] / terms[node.second];
    case Operation::Power:
        if (const Operation base = formula.nodes[node.first].operation;
            base == Operation::Share || base == Operation::Complement)
            return (base == Operation::Share ? share : share.mirrored()).power(terms[node.second]);
        return pow(terms[node.first], terms[node.second]);
    case Operation::Call: return call(node.function->name, terms[node.first]);
    case Operation::Floor: return call("floor", terms[node.first]);
    case Operation::Compare: return call("sign", terms[node.first] - terms[node.second]);
    case Operation::Select: break;
    }
    return choiceOf(node, formula.nodes[node.first], terms);
}

Real typedPhi(const Model& model, const Share& share) {
    const Controller& controller = model.controller;
    const Formula formula = parseFormula(controller.phi);
    const Formula bound =
        formula.boundTo({controller.p, controller.q, controller.delta, model.target, controller.pivot});

    std::vector<Real> terms;
    for (const Formula::Node& node : bound.nodes) {
        terms.push_back(termOf(formula, terms, share));
        if (!node.varies)
            terms.back().value = node.number;
    }
    return terms.back();
}

/// The setting's key; or 0 for an optional one that is off, which leaves its terms out.
Real settingOf(Setting setting, const Model& model, const Dialect& dialect) {
    if (rowOf(setting).isOptional && !isInEffect(setting, model))
        return 0.0;
    return Real::parameter(std::string(rowOf(setting).key), valueOf(setting, model), dialect);
}

} // namespace

Real growth(const Model& model, const Dialect& dialect) {
    const auto setting = [&](Setting which) { return settingOf(which, model, dialect); };
    const Share share = Share::inScript(dialect);
    const RateFamily* family = model.controller.family();
    if (family == nullptr)
        return typedPhi(model, share) - setting(Setting::Decay);

    const bool isMirrored = model.controller.mirrorsFamily();
    const RateParameters rate{.p = setting(Setting::P),
                              .q = setting(Setting::Q),
                              .delta = setting(Setting::Delta),
                              .target = isMirrored ? 1.0 - setting(Setting::Target) : setting(Setting::Target),
                              .pivot = setting(Setting::Pivot),
                              .deltaToQ = pow(setting(Setting::Delta), setting(Setting::Q)),
                              .decay = setting(Setting::Decay)};
    return gainRate(shapes[family->shapeIndex()], isMirrored, share, rate);
}

Real advantage(const Controller& controller, const Dialect& dialect) {
    const auto variable = [&dialect](const char* name) { return Real::variable(name, dialect); };
    const Share share = Share::inScript(dialect);
    const auto under = [&](bool aboveSwitch) {
        const Linear game = rowDifference({variable("a"), variable("b"), variable("c"), variable("d")});
        const Linear lever = rowDifference(controller.matrix.weightsOn(aboveSwitch, variable("pivot")));
        const PayoffDifference difference = payoffDifference({share.x, share.rest}, variable("g"), game, lever);
        return difference.againstFirst + difference.againstSecond;
    };
    if (!controller.matrix.switches())
        return under(false);

    const Real level = variable("switch_level");
    const Real odds = controller.matrix.mirrorsFamily() ? (1.0 - level) / level : level / (1.0 - level);
    return choose(share.logOdds > log(odds), under(true), under(false));
}

Real switching(const Model& model, const Dialect& dialect) {
    const Population& population = model.population;
    const Share share = Share::inScript(dialect);
    const Responses responses =
        responsesTo(population.protocol->response, Real::variable("gap", dialect), Real::variable("eta", dialect));
    return switchingRate(*population.protocol, share.x, share.rest, responses.forFirst) +
           settingOf(Setting::Mutation, model, dialect);
}

} // namespace gainplane::symbolic
