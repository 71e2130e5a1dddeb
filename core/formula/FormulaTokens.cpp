#include "core/formula/FormulaTokens.h"

#include "core/formula/FormulaBuilder.h"
#include "core/support/InputError.h"
#include "core/support/NumberReader.h"
#include "core/support/Text.h"

#include <algorithm>
#include <array>
#include <map>
#include <numbers>

namespace gainplane {

namespace {

using Kind = FormulaToken::Kind;

struct Meaning {
    Kind kind;
    std::string text;
};

const std::map<std::string, Meaning>& words() {
    static const auto table = [] {
        std::map<std::string, Meaning> all{{"pi", {Kind::Number, exactNumber(std::numbers::pi)}},
                                           {"e", {Kind::Number, exactNumber(std::numbers::e)}},
                                           {"xbar", {Kind::Variable, "target"}},
                                           {"and", {Kind::Operator, "&&"}},
                                           {"or", {Kind::Operator, "||"}}};

        for (const char* name : {"x", "p", "q", "delta", "target", "pivot"})
            all[name] = {Kind::Variable, name};
        for (const auto& [name, arity] : FormulaBuilder::functions())
            all[name] = {Kind::Function, name};
        for (const std::string name : {"sin", "cos", "tan", "tan2", "sinh", "cosh", "tanh"})
            all["arc" + name] = {Kind::Function, "a" + name};

        for (const auto& [alias, name] : {std::pair{"log", "ln"},
                                          {"sgn", "sign"},
                                          {"fabs", "abs"},
                                          {"absolute", "abs"},
                                          {"minimum", "min"},
                                          {"maximum", "max"},
                                          {"power", "pow"},
                                          {"ifelse", "where"},
                                          {"ceiling", "ceil"}})
            all[alias] = {Kind::Function, name};

        return all;
    }();
    return table;
}

/// Longer spellings come before those that they start with.
const std::vector<std::pair<std::u32string_view, Meaning>>& signs() {
    static const std::vector<std::pair<std::u32string_view, Meaning>> table{
        {U"x\u0304", {Kind::Variable, "target"}},
        {U"x\u0305", {Kind::Variable, "target"}},
        {U"\\bar{x}", {Kind::Variable, "target"}},
        {U"\\bar x", {Kind::Variable, "target"}},
        {U"\\overline{x}", {Kind::Variable, "target"}},
        {U"\\{", {Kind::Open, "("}},
        {U"\\}", {Kind::Close, ")"}},
        {U"δ", {Kind::Variable, "delta"}},
        {U"π", words().at("pi")},
        {U"√", {Kind::Function, "sqrt"}},
        {U"**", {Kind::Operator, "^"}},
        {U".^", {Kind::Operator, "^"}},
        {U".*", {Kind::Operator, "*"}},
        {U"./", {Kind::Operator, "/"}},
        {U"<=", {Kind::Operator, "<="}},
        {U">=", {Kind::Operator, ">="}},
        {U"==", {Kind::Operator, "=="}},
        {U"!=", {Kind::Operator, "!="}},
        {U"&&", {Kind::Operator, "&&"}},
        {U"&", {Kind::Operator, "&&"}},
        {U"~=", {Kind::Operator, "!="}},
        {U"≠", {Kind::Operator, "!="}},
        {U"|", {Kind::Bar, "|"}},
        {U"≤", {Kind::Operator, "<="}},
        {U"≥", {Kind::Operator, ">="}},
        {U"·", {Kind::Operator, "*"}},
        {U"⋅", {Kind::Operator, "*"}},
        {U"×", {Kind::Operator, "*"}},
        {U"÷", {Kind::Operator, "/"}},
        {U"(", {Kind::Open, "("}},
        {U"[", {Kind::Open, "["}},
        {U"{", {Kind::Open, "{"}},
        {U")", {Kind::Close, ")"}},
        {U"]", {Kind::Close, ")"}},
        {U"}", {Kind::Close, ")"}},
        {U",", {Kind::Comma, ","}}};
    return table;
}

/// The LaTeX commands that are not simply a word after a backslash.
const std::map<std::string, Meaning>& latexCommands() {
    static const std::map<std::string, Meaning> table{
        {"cdot", {Kind::Operator, "*"}},     {"times", {Kind::Operator, "*"}},   {"div", {Kind::Operator, "/"}},
        {"le", {Kind::Operator, "<="}},      {"leq", {Kind::Operator, "<="}},    {"ge", {Kind::Operator, ">="}},
        {"geq", {Kind::Operator, ">="}},     {"lt", {Kind::Operator, "<"}},      {"gt", {Kind::Operator, ">"}},
        {"ne", {Kind::Operator, "!="}},      {"neq", {Kind::Operator, "!="}},    {"vert", {Kind::Bar, "|"}},
        {"lvert", {Kind::Bar, "|"}},         {"rvert", {Kind::Bar, "|"}},        {"frac", {Kind::Function, "frac"}},
        {"dfrac", {Kind::Function, "frac"}}, {"tfrac", {Kind::Function, "frac"}}};
    return table;
}

/// What only lays a formula out, or names the library that a function comes from. Longer spellings come first.
constexpr std::array<std::u32string_view, 21> fillers{
    U"$",   U"\\left", U"\\right", U"\\bigl", U"\\bigr", U"\\big", U"\\quad", U"\\,",    U"\\;",  U"\\!",  U"\\ ",
    U"\\(", U"\\)",    U"np.",     U"numpy.", U"math.",  U"Math.", U"sp.",    U"sympy.", U"jnp.", U"std::"};

constexpr std::u32string_view plainOperators = U"+*/^<>?:";
constexpr std::u32string_view superscripts = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

bool isLetter(char32_t character) {
    return (character >= U'a' && character <= U'z') || (character >= U'A' && character <= U'Z') ||
           character == U'_';
}

class Tokenizer {
public:
    Tokenizer(std::string_view formula, const std::vector<std::string>& otherNames)
        : m_text(decodeUtf8(formula)), m_otherNames(otherNames) {}

    std::vector<FormulaToken> run() {
        while (m_at < m_text.size())
            readNext();
        if (m_tokens.empty())
            throw InputError("the formula is empty");

        add({Kind::End, ""}, 0);
        return m_tokens;
    }

private:
    char32_t peek(std::size_t ahead = 0) const {
        return m_at + ahead < m_text.size() ? m_text[m_at + ahead] : U'\0';
    }

    std::u32string_view rest() const { return std::u32string_view(m_text).substr(m_at); }

    void readNext() {
        const char32_t next = peek();
        const auto* filler = std::ranges::find_if(fillers, [this](auto text) { return rest().starts_with(text); });

        if (isSpace(next))
            ++m_at;
        else if (filler != fillers.end())
            m_at += filler->size();
        else if (isDigit(next) || (next == U'.' && isDigit(peek(1))))
            readNumber();
        else if (readSign())
            return;
        else if (next == U'\\' && isLetter(peek(1)))
            readCommand();
        else if (isLetter(next))
            readWord();
        else if (isMinus(next))
            add({Kind::Operator, "-"}, 1);
        else if (plainOperators.find(next) != std::u32string_view::npos)
            add({Kind::Operator, encodeUtf8({&next, 1})}, 1);
        else if (superscripts.find(next) != std::u32string_view::npos)
            readSuperscript();
        else
            refuseSign(next);
    }

    [[noreturn]] void refuseSign(char32_t character) const {
        if (character == U'=')
            throw InputError("a formula cannot hold an assignment; write only the right-hand side", m_at);
        if (character == U';')
            throw InputError("write one expression, not several", m_at);

        throw InputError("unexpected character " + inQuotes(encodeUtf8({&character, 1})), m_at);
    }

    bool readSign() {

        const auto found =
            std::ranges::find_if(signs(), [this](const auto& sign) { return rest().starts_with(sign.first); });
        if (found != signs().end())
            add(found->second, found->first.size());
        return found != signs().end();
    }

    void readNumber() {
        std::size_t length = 0;
        while (isDigit(peek(length)) ||
               (peek(length) == U'.' && plainOperators.find(peek(length + 1)) == std::u32string_view::npos))
            ++length;
        if (peek(length) == U'e' || peek(length) == U'E') {
            const std::size_t digits = length + (isMinus(peek(length + 1)) || peek(length + 1) == U'+' ? 2 : 1);
            for (std::size_t end = digits; isDigit(peek(end));)
                length = ++end;
        }

        const std::string typed = encodeUtf8(m_text.substr(m_at, length));
        const std::optional<double> value = tryReadNumber(typed);
        if (!value)
            throw InputError(inQuotes(typed) + " is not a number that can be used", m_at);
        if (!m_tokens.empty() && isDigit(m_text[m_tokenEnd - 1]) && m_tokens.back().kind == Kind::Number)
            throw InputError("an operator is missing between two numbers", m_at);
        add({Kind::Number, exactNumber(*value)}, length);
    }

    void readCommand() {
        std::size_t length = 1;
        while (isLetter(peek(length)))
            ++length;
        const std::string name = encodeUtf8(rest().substr(1, length - 1));

        if (const auto found = latexCommands().find(name); found != latexCommands().end())
            return add(found->second, length);

        const bool wrapsWord =
            (name == "operatorname" || name == "mathrm" || name == "text") && peek(length) == U'{';
        m_at += wrapsWord ? length + 1 : 1;
        readWord();
        if (wrapsWord && peek() == U'}')
            ++m_at;
    }

    void readWord() {
        std::size_t length = 0;
        while (isLetter(peek(length)) || isDigit(peek(length)))
            ++length;
        const std::string word = nameKey(encodeUtf8(m_text.substr(m_at, length)));
        if (const auto found = words().find(word); found != words().end())
            return add(found->second, length);
        if (word == "px" || word == "qx")
            return add(words().at(word.substr(0, 1)), 1);
        if (rest().find(U'=') != std::u32string_view::npos && word == "phi")
            throw InputError("a formula cannot hold an assignment; write only the right-hand side", m_at);

        throw InputError(
            concat("unknown name ", inQuotes(encodeUtf8(m_text.substr(m_at, length))), "; ", advice(word)), m_at);
    }

    std::string advice(const std::string& word) const {
        std::vector<std::string> known = m_otherNames;
        for (const auto& entry : words())
            known.push_back(entry.first);

        const std::string nearest = nearestName(word, known);
        if (nearest == word)
            return "a family's name must stand alone";

        const bool isNear =
            nearest.starts_with(word) || 3 * editDistance(word.substr(0, 64), nearest) <= word.size() + 1;
        if (word.size() > 2 && isNear)
            return "did you mean " + inQuotes(nearest) + "?";

        return "a formula may use x, p, q, delta, target and pivot, and functions such as exp, tanh, abs and max";
    }

    void readSuperscript() {
        add({Kind::Operator, "^"}, 0);
        if (peek() == superscripts.back())
            add({Kind::Operator, "-"}, 1);
        std::string digits;
        for (std::size_t digit = 0; (digit = superscripts.find(peek(digits.size()))) < 10;)
            digits += static_cast<char>('0' + digit);
        if (digits.empty())
            throw InputError("the exponent has no digits", m_at);
        add({Kind::Number, digits}, digits.size());
    }

    void add(const Meaning& meaning, std::size_t length) {
        m_tokens.push_back({meaning.kind, meaning.text, m_at});
        m_at += length;
        m_tokenEnd = m_at;
    }

    std::u32string m_text;
    const std::vector<std::string>& m_otherNames;
    std::size_t m_at = 0;
    std::size_t m_tokenEnd = 0;
    std::vector<FormulaToken> m_tokens;
};

} // namespace

std::vector<FormulaToken> tokenizeFormula(std::string_view formula, const std::vector<std::string>& otherNames) {
    // The wrapper that a migration adds does not count.
    constexpr std::string_view wrapper = "lenient()";
    const std::size_t extra = formula.starts_with("lenient(") ? wrapper.size() : 0;

    if (const std::size_t length = characterCount(formula) - std::min(extra, formula.size());
        length > longestFormula)
        throw InputError(concat("the formula has ", length, " characters; the limit is ", longestFormula));
    return Tokenizer(formula, otherNames).run();
}

} // namespace gainplane
