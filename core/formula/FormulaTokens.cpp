#include "core/formula/FormulaTokens.h"

#include "core/formula/FormulaBuilder.h"
#include "core/support/InputError.h"
#include "core/support/Lists.h"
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
                                           {"x", {Kind::Variable, "x"}},
                                           {"xbar", {Kind::Variable, "target"}},
                                           {"and", {Kind::Operator, "&&"}},
                                           {"or", {Kind::Operator, "||"}}};

        for (const auto& [name, member] : formulaParameters)
            all[std::string(name)] = {Kind::Variable, std::string(name)};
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

/// The ways of writing one token, other than as a word.
struct Spellings {
    Meaning meaning;
    std::vector<std::u32string_view> signs;      ///< A longer one comes before any that it starts with.
    std::vector<std::string_view> latexCommands; ///< Those that are not simply a word after a backslash.
};

const std::vector<Spellings>& spellings() {
    static const std::vector<Spellings> table{
        {{Kind::Variable, "target"}, {U"x\u0304", U"x\u0305", U"\\bar{x}", U"\\bar x", U"\\overline{x}"}},
        {{Kind::Variable, "delta"}, {U"δ"}},
        {words().at("pi"), {U"π"}},
        {{Kind::Function, "sqrt"}, {U"√"}},
        {{Kind::Function, "frac"}, {}, {"frac", "dfrac", "tfrac"}},
        {{Kind::Operator, "^"}, {U"**", U".^"}},
        {{Kind::Operator, "*"}, {U".*", U"·", U"⋅", U"×"}, {"cdot", "times"}},
        {{Kind::Operator, "/"}, {U"./", U"÷"}, {"div"}},
        {{Kind::Operator, "<"}, {}, {"lt"}},
        {{Kind::Operator, ">"}, {}, {"gt"}},
        {{Kind::Operator, "<="}, {U"<=", U"≤"}, {"le", "leq"}},
        {{Kind::Operator, ">="}, {U">=", U"≥"}, {"ge", "geq"}},
        {{Kind::Operator, "=="}, {U"=="}},
        {{Kind::Operator, "!="}, {U"!=", U"~=", U"≠"}, {"ne", "neq"}},
        {{Kind::Operator, "&&"}, {U"&&", U"&"}},
        {{Kind::Bar, "|"}, {U"|"}, {"vert", "lvert", "rvert"}},
        {{Kind::Open, "("}, {U"(", U"\\{"}},
        {{Kind::Open, "["}, {U"["}},
        {{Kind::Open, "{"}, {U"{"}},
        {{Kind::Close, ")"}, {U")", U"]", U"}", U"\\}"}},
        {{Kind::Comma, ","}, {U","}}};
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
        const auto filler = std::ranges::find_if(fillers, [this](auto text) { return rest().starts_with(text); });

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

        for (const Spellings& token : spellings()) {
            for (const std::u32string_view spelling : token.signs) {
                if (rest().starts_with(spelling)) {
                    add(token.meaning, spelling.size());
                    return true;
                }
            }
        }
        return false;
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

        for (const Spellings& token : spellings())
            if (contains(token.latexCommands, name))
                return add(token.meaning, length);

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
            refuseSign(U'=');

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
    // Reading a file of version 1.0 can wrap its formula in lenient(…), which must not push it past the limit.
    constexpr std::string_view wrapper = "lenient()";
    const std::size_t extra = formula.starts_with("lenient(") ? wrapper.size() : 0;

    if (const std::size_t length = characterCount(formula) - std::min(extra, formula.size());
        length > longestFormula)
        throw InputError(concat("the formula has ", length, " characters; the limit is ", longestFormula));
    return Tokenizer(formula, otherNames).run();
}

} // namespace gainplane
