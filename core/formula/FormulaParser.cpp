#include "core/formula/FormulaParser.h"

#include "core/formula/FormulaBuilder.h"
#include "core/formula/FormulaTokens.h"
#include "core/support/InputError.h"
#include "core/support/Lists.h"
#include "core/support/NumberReader.h"
#include "core/support/Text.h"

#include <algorithm>
#include <optional>
#include <utility>

namespace gainplane {

namespace {

using Kind = FormulaToken::Kind;
using Index = Formula::Index;

/// Far beyond what anyone writes, and well within a thread's stack.
constexpr int deepestNesting = 500;

/// Recursive descent, with one function for each level of precedence, from the loosest to the tightest.
class Parser {
public:
    explicit Parser(std::vector<FormulaToken> tokens) : m_tokens(std::move(tokens)) {}

    Formula run() {
        const Index result = choice();
        if (next().kind == Kind::Close)
            refuse("this bracket closes nothing");
        if (next().kind != Kind::End)
            refuseLeftover();

        return m_build.finish(result);
    }

private:
    const FormulaToken& next(std::size_t ahead = 0) const {
        return m_tokens[std::min(m_at + ahead, m_tokens.size() - 1)];
    }

    [[noreturn]] void refuse(const std::string& cause) const { throw InputError(cause, next().index); }

    [[noreturn]] void refuseLeftover() const {
        if (next().kind == Kind::Comma)
            refuse("a comma would make several expressions; write decimals with a point, as in 1.5");
        if (next().text == ":")
            refuseChoice();
        refuse("the formula cannot be read here");
    }

    [[noreturn]] void refuseChoice() const { refuse("a choice is written as condition ? value : value"); }

    /// Consumes the next token if it is one of these operators.
    std::optional<std::string> accept(std::initializer_list<std::string_view> signs) {
        if (next().kind != Kind::Operator || !contains(signs, next().text))
            return std::nullopt;
        return m_tokens[m_at++].text;
    }

    /// Inside |…| two bars close absolute values; elsewhere they mean "or".
    bool isAtDoubleBar() const {
        return m_openBars == 0 && next().kind == Kind::Bar && next(1).kind == Kind::Bar &&
               next(1).index == next().index + 1;
    }

    Index choice() {
        const Index condition = disjunction();
        if (!accept({"?"}))
            return condition;

        const Index ifTrue = choice();
        if (!accept({":"}))
            refuseChoice();
        return m_build.choose(condition, ifTrue, choice());
    }

    Index disjunction() {
        Index result = conjunction();
        while (isAtDoubleBar() || next().text == "||") {
            m_at += isAtDoubleBar() ? 2 : 1;
            result = m_build.binary("||", result, conjunction());
        }
        return result;
    }

    /// Reads operands of the next tighter level, joined by these operators, which group from the left.
    Index leftAssociative(std::initializer_list<std::string_view> signs, Index (Parser::*operand)()) {
        Index result = (this->*operand)();
        while (const auto sign = accept(signs))
            result = m_build.binary(*sign, result, (this->*operand)());
        return result;
    }

    Index conjunction() { return leftAssociative({"&&"}, &Parser::equality); }
    Index equality() { return leftAssociative({"==", "!="}, &Parser::comparisons); }

    /// A chain such as 0.4 < x < 0.6 holds if each link does, as in mathematics.
    Index comparisons() {
        Index left = sum();
        std::optional<Index> chain;

        while (const auto sign = accept({"<", "<=", ">", ">="})) {
            const Index right = sum();
            const Index link = m_build.binary(*sign, std::exchange(left, right), right);
            chain = chain ? m_build.binary("&&", *chain, link) : link;
        }
        return chain.value_or(left);
    }

    Index sum() { return leftAssociative({"+", "-"}, &Parser::product); }

    bool startsImpliedFactor() {
        const Kind kind = next().kind;
        if (kind == Kind::Bar) {
            const bool opens = m_openBars == 0 && !isAtDoubleBar();
            if (opens && m_tokens[m_at - 1].kind == Kind::Close && next(1).kind == Kind::Open)
                refuse("this | could mean \"or\" or an absolute value; write || or abs(…)");
            if (opens && m_factorFollowedBar)
                refuse("these bars can be paired in two ways; write abs(…), or * between the factors");
            return opens;
        }

        const bool starts =
            kind == Kind::Number || kind == Kind::Variable || kind == Kind::Function || kind == Kind::Open;
        m_factorFollowedBar = m_factorFollowedBar || (starts && m_tokens[m_at - 1].kind == Kind::Bar);
        return starts;
    }

    Index product() {
        Index result = signedPower();
        for (auto sign = accept({"*", "/"}); sign || startsImpliedFactor(); sign = accept({"*", "/"}))
            result = m_build.binary(sign.value_or("*"), result, signedPower());
        return result;
    }

    /// −x^2 is −(x^2), and powers group from the right.
    Index signedPower() {
        if (++m_depth > deepestNesting)
            refuse("the formula is nested too deeply");

        Index result = 0;
        if (const auto sign = accept({"+", "-"})) {
            result = signedPower();
            if (sign == "-")
                result = m_build.negate(result);
        } else {
            result = value();
            if (accept({"^"}))
                result = m_build.binary("^", result, signedPower());
        }

        --m_depth;
        return result;
    }

    Index value() {
        switch (next().kind) {
        case Kind::Number: return m_build.number(readNumber(m_tokens[m_at++].text));
        case Kind::Variable: return m_build.variable(m_tokens[m_at++].text);
        case Kind::Function: return call();
        case Kind::Open: return bracketed(false).front();
        case Kind::Bar: return absoluteValue();
        case Kind::End: refuse("the formula ends where a value is needed");
        default: refuse("a value is missing");
        }
    }

    Index absoluteValue() {
        const std::size_t opening = m_tokens[m_at++].index;
        ++m_openBars;
        const Index inside = choice();
        --m_openBars;

        if (next().kind != Kind::Bar)
            throw InputError("this | is never closed; for \"or\", write ||", opening);

        ++m_at;
        return m_build.call("abs", {inside});
    }

    /// What stands between a pair of brackets.
    std::vector<Index> bracketed(bool isList) {
        const std::size_t opening = m_tokens[m_at++].index;
        const int barsOutside = std::exchange(m_openBars, 0);

        std::vector<Index> items{choice()};
        while (isList && next().kind == Kind::Comma) {
            ++m_at;
            items.push_back(choice());
        }

        if (next().kind == Kind::End)
            throw InputError("this bracket is never closed", opening);
        if (next().kind != Kind::Close)
            refuseLeftover();

        ++m_at;
        m_openBars = barsOutside;
        return items;
    }

    Index call() {
        const FormulaToken& name = m_tokens[m_at++];
        const auto requireBracket = [&] {
            if (next().kind != Kind::Open)
                throw InputError(concat(name.text, " needs its argument in brackets"), name.index);
        };
        requireBracket();

        if (name.text == "frac") {
            const Index numerator = bracketed(false).front();
            requireBracket();
            return m_build.binary("/", numerator, bracketed(false).front());
        }

        const bool couldBeDegree = name.text == "sqrt" && next().text == "[";
        const bool wasLenient = std::exchange(m_build.lenient, m_build.lenient || name.text == "lenient");
        const std::vector<Index> arguments = bracketed(true);
        m_build.lenient = wasLenient;

        const FormulaBuilder::Arity arity = FormulaBuilder::functions().at(name.text);
        if (arguments.size() > arity.most)
            throw InputError("the function has too many arguments; decimals take a point", name.index);
        if (arguments.size() < arity.least)
            throw InputError("the function has too few arguments", name.index);

        if (couldBeDegree && next().text == "{")
            return root(arguments.front(), bracketed(false).front());
        return m_build.call(name.text, arguments);
    }

    /// LaTeX's \sqrt[degree]{radicand}.
    Index root(Index degree, Index radicand) {
        if (degree == m_build.number(3))
            return m_build.call("cbrt", {radicand});
        return m_build.binary("^", radicand, m_build.binary("/", m_build.number(1), degree));
    }

    std::vector<FormulaToken> m_tokens;
    std::size_t m_at = 0;
    FormulaBuilder m_build;
    int m_depth = 0;
    int m_openBars = 0;               ///< Since the innermost bracket.
    bool m_factorFollowedBar = false; ///< As in |a|b, after which |c| could also be the middle of |a·|b|·c|.
};

} // namespace

Formula parseFormula(std::string_view text, const std::vector<std::string>& otherNames) {
    return Parser(tokenizeFormula(text, otherNames)).run();
}

} // namespace gainplane
