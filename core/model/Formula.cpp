#include "core/model/Formula.h"

#include "core/model/FormulaTokens.h"
#include "core/support/InputError.h"
#include "core/support/Text.h"

#include <muParser.h>

#include <algorithm>
#include <memory>

namespace gainplane {

namespace {

using Tokens = std::vector<FormulaToken>;

bool spells(const Tokens& tokens, std::size_t at, std::initializer_list<std::string_view> texts) {
    return at + texts.size() <= tokens.size() &&
           std::equal(texts.begin(), texts.end(), tokens.begin() + static_cast<std::ptrdiff_t>(at),
                      [](std::string_view text, const FormulaToken& token) { return token.text == text; });
}

/// Near an edge, `1-x` rounds to 0 and `x` underflows long before their small powers stop mattering. So `(1-x)` is
/// read from the exact complement, and powers of either are taken from the logarithm, by the operator `#`.
Tokens keepDigitsAtEdges(const Tokens& tokens) {
    Tokens result;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        const bool isArgument = at > 0 && tokens[at - 1].kind == FormulaToken::Kind::Function;
        const auto emit = [&](const char* text, std::size_t consumed) {
            result.push_back({FormulaToken::Kind::Variable, text, tokens[at].index});
            at += consumed - 1;
        };
        if (spells(tokens, at, {"x", "^"}))
            emit("logx #", 2);
        else if (spells(tokens, at, {"(", "1", "-", "x", ")", "^"}) && !isArgument)
            emit("logrest #", 6);
        else if (spells(tokens, at, {"(", "1", "-", "x", ")"}))
            emit("(rest)", 5);
        else if (spells(tokens, at, {"pow", "(", "x", ","}))
            emit("powlog(logx,", 4);
        else if (spells(tokens, at, {"pow", "(", "1", "-", "x", ","}))
            emit("powlog(logrest,", 6);
        else if (spells(tokens, at, {"^"}))
            emit("~",
                 1); // muParser groups a chain of powers from the right only if none of them is its built-in one
        else
            result.push_back(tokens[at]);
    }
    return result;
}

double power(double base, double exponent) {
    return std::pow(base, exponent);
}

double powerFromLogarithm(double logarithm, double exponent) {
    return std::exp(logarithm * exponent);
}

std::string explain(mu::EErrorCodes code) {
    switch (code) {
    case mu::ecUNEXPECTED_EOF: return "the formula ends where a value is needed";
    case mu::ecUNEXPECTED_OPERATOR:
    case mu::ecUNEXPECTED_PARENS:
    case mu::ecUNEXPECTED_ARG_SEP:
    case mu::ecUNASSIGNABLE_TOKEN: return "a value is missing";
    case mu::ecTOO_MANY_PARAMS: return "the function has too many arguments; decimals take a point";
    case mu::ecTOO_FEW_PARAMS: return "the function has too few arguments";
    case mu::ecMISSING_ELSE_CLAUSE:
    case mu::ecMISPLACED_COLON:
    case mu::ecUNEXPECTED_CONDITIONAL: return "a choice is written as condition ? value : value";
    default: return "the formula cannot be read here";
    }
}

class CompiledFormula {
public:
    explicit CompiledFormula(const std::string& formula) : m_formula(formula) {
        const Tokens tokens = keepDigitsAtEdges(tokenizeFormula(formula));
        std::string expression;
        std::vector<std::size_t> typedIndex; // of each character of the expression
        for (const FormulaToken& token : tokens) {
            // muParser wants a function's bracket right after its name.
            expression += token.kind == FormulaToken::Kind::Function ? token.text : token.text + " ";
            typedIndex.resize(expression.size(), token.index);
        }
        m_needsLogX = expression.find("logx") != std::string::npos;
        m_needsLogRest = expression.find("logrest") != std::string::npos;
        try {
            defineNames();
            m_parser.SetExpr(expression);
            m_parser.Eval();
        } catch (const mu::ParserError& error) {
            const auto at = std::clamp<std::ptrdiff_t>(error.GetPos(), 0, std::ssize(expression) - 1);
            throw InputError(explain(error.GetCode()), typedIndex[static_cast<std::size_t>(at)]);
        }
    }

    CompiledFormula(const CompiledFormula&) = delete;
    CompiledFormula& operator=(const CompiledFormula&) = delete;

    const std::string& formula() const { return m_formula; }

    double operator()(const Share& share, const RateParameters& parameters) {
        m_share = share;
        m_parameters = parameters;
        m_logX = m_needsLogX ? share.logX() : 0;
        m_logRest = m_needsLogRest ? share.mirrored().logX() : 0;
        return m_parser.Eval();
    }

private:
    void defineNames() {
        // The optimiser regroups sums and products, which moves exact roots such as that of p*(x-0.4).
        m_parser.EnableOptimizer(false);
        m_parser.DefineVar("x", &m_share.x);
        m_parser.DefineVar("rest", &m_share.rest);
        m_parser.DefineVar("logx", &m_logX);
        m_parser.DefineVar("logrest", &m_logRest);
        m_parser.DefineVar("p", &m_parameters.p);
        m_parser.DefineVar("q", &m_parameters.q);
        m_parser.DefineVar("delta", &m_parameters.delta);
        m_parser.DefineVar("target", &m_parameters.target);
        m_parser.DefineOprt("#", powerFromLogarithm, mu::prPOW, mu::oaRIGHT);
        m_parser.DefineFun("powlog", powerFromLogarithm);
        m_parser.DefineOprt("~", power, mu::prPOW, mu::oaRIGHT);
        m_parser.DefineFun("pow", power);
        m_parser.DefineFun(
            "cbrt", +[](double value) { return std::cbrt(value); });
        m_parser.DefineFun(
            "erf", +[](double value) { return std::erf(value); });
        m_parser.DefineFun(
            "floor", +[](double value) { return std::floor(value); });
        m_parser.DefineFun(
            "ceil", +[](double value) { return std::ceil(value); });
        m_parser.DefineFun(
            "expm1", +[](double value) { return std::expm1(value); });
        m_parser.DefineFun(
            "log1p", +[](double value) { return std::log1p(value); });
    }

    std::string m_formula;
    mu::Parser m_parser;
    Share m_share;
    RateParameters m_parameters;
    double m_logX = 0;
    double m_logRest = 0;
    bool m_needsLogX = false;
    bool m_needsLogRest = false;
};

/// A muParser object is not thread-safe, so each thread keeps its own for the formula that it used last.
CompiledFormula& compiled(const std::string& formula) {
    thread_local std::unique_ptr<CompiledFormula> last;
    if (!last || last->formula() != formula)
        last = std::make_unique<CompiledFormula>(formula);
    return *last;
}

} // namespace

RateUses inspectFormula(const std::string& formula) {
    compiled(formula);
    const Tokens tokens = tokenizeFormula(formula);
    const auto uses = [&tokens](const char* name) {
        return std::ranges::find(tokens, name, &FormulaToken::text) != tokens.end();
    };
    return {uses("p"), uses("q"), uses("delta")};
}

double evaluateFormula(const std::string& formula, const Share& share, const RateParameters& parameters) {
    return compiled(formula)(share, parameters);
}

} // namespace gainplane
