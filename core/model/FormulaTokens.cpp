#include "core/model/FormulaTokens.h"

#include "core/model/RateFamily.h"
#include "core/support/InputError.h"
#include "core/support/NumberReader.h"
#include "core/support/Text.h"

#include <algorithm>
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
                                           {"log", {Kind::Function, "ln"}},
                                           {"sgn", {Kind::Function, "sign"}}};
        for (const char* name : {"x", "p", "q", "delta", "target"})
            all[name] = {Kind::Variable, name};
        for (const std::string name : {"sin", "cos", "tan", "sinh", "cosh", "tanh"}) {
            all[name] = {Kind::Function, name};
            all["a" + name] = all["arc" + name] = {Kind::Function, "a" + name};
        }
        for (const char* name : {"exp", "ln", "log2", "log10", "sqrt", "cbrt", "abs", "sign", "min", "max", "pow",
                                 "erf", "floor", "ceil", "atan2", "expm1", "log1p"})
            all[name] = {Kind::Function, name};
        return all;
    }();
    return table;
}

/// Longer spellings come before those that they start with.
const std::vector<std::pair<std::u32string_view, Meaning>>& signs() {
    static const std::vector<std::pair<std::u32string_view, Meaning>> table{
        {U"x\u0304", {Kind::Variable, "target"}},
        {U"x\u0305", {Kind::Variable, "target"}},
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
        {U"||", {Kind::Operator, "||"}},
        {U"≤", {Kind::Operator, "<="}},
        {U"≥", {Kind::Operator, ">="}},
        {U"·", {Kind::Operator, "*"}},
        {U"⋅", {Kind::Operator, "*"}},
        {U"×", {Kind::Operator, "*"}},
        {U"÷", {Kind::Operator, "/"}},
        {U"(", {Kind::Open, "("}},
        {U"[", {Kind::Open, "("}},
        {U"{", {Kind::Open, "("}},
        {U")", {Kind::Close, ")"}},
        {U"]", {Kind::Close, ")"}},
        {U"}", {Kind::Close, ")"}},
        {U",", {Kind::Comma, ","}}};
    return table;
}

constexpr std::u32string_view plainOperators = U"+*/^<>?:";
constexpr std::u32string_view superscripts = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

bool isLetter(char32_t character) {
    return (character >= U'a' && character <= U'z') || (character >= U'A' && character <= U'Z') ||
           character == U'_';
}

class Tokenizer {
public:
    explicit Tokenizer(std::string_view formula) : m_text(decodeUtf8(formula)) {}

    std::vector<FormulaToken> run() {
        while (m_at < m_text.size())
            readNext();
        if (m_tokens.empty())
            throw InputError("the formula is empty");
        requireArgumentList();
        if (!m_open.empty())
            throw InputError("this bracket is never closed", m_tokens[m_open.back()].index);
        return m_tokens;
    }

private:
    char32_t peek(std::size_t ahead = 0) const {
        return m_at + ahead < m_text.size() ? m_text[m_at + ahead] : U'\0';
    }

    void readNext() {
        const char32_t next = peek();
        if (isSpace(next))
            ++m_at;
        else if (isDigit(next) || (next == U'.' && isDigit(peek(1))))
            readNumber();
        else if (readSign())
            return;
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
        if (character == U'|')
            throw InputError("write an absolute value as abs(…)", m_at);
        throw InputError("unexpected character " + inQuotes(encodeUtf8({&character, 1})), m_at);
    }

    bool readSign() {
        const auto rest = std::u32string_view(m_text).substr(m_at);
        const auto found =
            std::ranges::find_if(signs(), [rest](const auto& sign) { return rest.starts_with(sign.first); });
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

    void readWord() {
        std::size_t length = 0;
        while (isLetter(peek(length)) || isDigit(peek(length)))
            ++length;
        const std::string word = nameKey(encodeUtf8(m_text.substr(m_at, length)));
        if (const auto found = words().find(word); found != words().end())
            return add(found->second, length);
        if (word == "px" || word == "qx")
            return add(words().at(word.substr(0, 1)), 1);
        if (std::u32string_view(m_text).substr(m_at).find(U'=') != std::u32string_view::npos && word == "phi")
            throw InputError("a formula cannot hold an assignment; write only the right-hand side", m_at);
        throw InputError(
            say("unknown name ", inQuotes(encodeUtf8(m_text.substr(m_at, length))), "; ", advice(word)), m_at);
    }

    static std::string advice(const std::string& word) {
        if (word.size() <= 2)
            return "a formula may use x, p, q, delta and target";
        std::vector<std::string> known;
        for (const auto& entry : words())
            known.push_back(entry.first);
        for (const RateFamily& family : rateFamilies())
            known.emplace_back(family.name);
        const std::string nearest = nearestName(word, known);
        return nearest == word ? "a family's name must stand alone" : "did you mean " + inQuotes(nearest) + "?";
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

    void requireArgumentList() const {
        if (!m_tokens.empty() && m_tokens.back().kind == Kind::Function)
            throw InputError(say(m_tokens.back().text, " needs its argument in brackets"), m_tokens.back().index);
    }

    void trackBrackets(Kind kind) {
        if (kind == Kind::Open) {
            m_open.push_back(m_tokens.size());
        } else if (kind == Kind::Close) {
            if (m_open.empty())
                throw InputError("this bracket closes nothing", m_at);
            m_open.pop_back();
        } else if (kind == Kind::Comma) {
            if (m_open.empty() || m_open.back() == 0 || m_tokens[m_open.back() - 1].kind != Kind::Function)
                throw InputError("a comma would make several expressions; write decimals with a point, as in 1.5",
                                 m_at);
        }
    }

    void add(const Meaning& meaning, std::size_t length) {
        if (meaning.kind != Kind::Open)
            requireArgumentList();
        const auto isValue = [](Kind kind) { return kind == Kind::Number || kind == Kind::Variable; };
        const bool afterValue =
            !m_tokens.empty() && (isValue(m_tokens.back().kind) || m_tokens.back().kind == Kind::Close);
        if (afterValue && (isValue(meaning.kind) || meaning.kind == Kind::Function || meaning.kind == Kind::Open))
            m_tokens.push_back({Kind::Operator, "*", m_at});
        trackBrackets(meaning.kind);
        m_tokens.push_back({meaning.kind, meaning.text, m_at});
        m_at += length;
        m_tokenEnd = m_at;
    }

    std::u32string m_text;
    std::size_t m_at = 0;
    std::size_t m_tokenEnd = 0;
    std::vector<FormulaToken> m_tokens;
    std::vector<std::size_t> m_open; ///< Where in m_tokens the unclosed brackets are.
};

} // namespace

std::vector<FormulaToken> tokenizeFormula(std::string_view formula) {
    if (const std::size_t length = characterCount(formula); length > longestFormula)
        throw InputError(say("the formula has ", length, " characters; the limit is ", longestFormula));
    return Tokenizer(formula).run();
}

} // namespace gainplane
