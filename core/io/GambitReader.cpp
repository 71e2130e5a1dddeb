#include "core/io/GambitReader.h"

#include "core/support/InputError.h"
#include "core/support/NumberReader.h"
#include "core/support/Text.h"
#include "core/table/TextLine.h"

#include <algorithm>

namespace gainplane {

namespace {

/// The words of a file: braces, texts in quotes, and whatever else stands between spaces and commas.
class GambitWords {
public:
    explicit GambitWords(std::string_view text) : m_text(text) { skipSpace(); }

    bool nextIs(char sign) const { return m_at < m_text.size() && m_text[m_at] == sign; }
    bool isAtEnd() const { return m_at == m_text.size(); }

    bool take(char sign) {
        const bool isThere = nextIs(sign);
        m_at += isThere ? 1 : 0;
        skipSpace();
        return isThere;
    }

    void expect(char sign, std::string_view purpose) {
        if (!take(sign))
            refuse(concat("there must be a ", std::string(1, sign), " here, ", purpose));
    }

    std::string word() {
        const std::size_t end = std::min(m_text.find_first_of(" \t\r\n,{}\"", m_at), m_text.size());
        const std::size_t from = std::exchange(m_at, end);
        skipSpace();
        return std::string(m_text.substr(from, end - from));
    }

    double number(std::string_view what) {
        const GambitWords before = *this;
        const std::optional<double> value = tryReadNumber(word());
        if (!value)
            before.refuse(concat(what, " is missing, or is not a number"));
        return value.value_or(0);
    }

    std::string quoted() {
        if (!nextIs('"'))
            refuse("there must be a name in quotes here");

        std::string text;
        for (++m_at; !isAtEnd() && !nextIs('"'); ++m_at)
            text += m_text[nextIs('\\') && m_at + 1 < m_text.size() ? ++m_at : m_at];
        expect('"', "to end the name");
        return text;
    }

    std::vector<std::string> names() {
        std::vector<std::string> found;
        for (expect('{', "before the names"); !take('}');)
            found.push_back(quoted());
        return found;
    }

    [[noreturn]] void refuse(const std::string& cause) const { lineAt(m_text, m_at).refuse(cause); }

private:
    void skipSpace() { m_at = std::min(m_text.find_first_not_of(" \t\r\n,", m_at), m_text.size()); }

    std::string_view m_text;
    std::size_t m_at = 0;
};

using PayoffPair = std::array<double, 2>;

/// The names of each player's strategies. A file lists those names, or gives only how many there are.
std::array<ActionNames, 2> readStrategies(GambitWords& words) {
    std::array<ActionNames, 2> names;
    std::array<double, 2> counts{};
    const GambitWords before = words;

    words.expect('{', "before the strategies");
    for (std::size_t player = 0; player < names.size(); ++player) {
        const std::vector<std::string> own = words.nextIs('{') ? words.names() : std::vector<std::string>();
        counts[player] = own.empty() ? words.number("the number of strategies") : static_cast<double>(own.size());
        if (own.size() == 2)
            names[player] = {own[0], own[1]};
    }
    words.expect('}', "after the strategies");

    if (counts != std::array{2.0, 2.0})
        before.refuse(
            concat("the players have ", counts[0], " and ", counts[1], " strategies, and must have two each"));
    return names;
}

/// Reads the four cells in the file's order, in which the first player's strategy changes fastest.
std::array<PayoffPair, 4> readCells(GambitWords& words) {
    const auto readPair = [&words] { return PayoffPair{words.number("a payoff"), words.number("a payoff")}; };
    std::array<PayoffPair, 4> cells{};
    if (!words.take('{')) {
        std::ranges::generate(cells, readPair);
        return cells;
    }

    std::vector<PayoffPair> outcomes{{0, 0}}; // the number 0 stands for no outcome
    while (!words.take('}')) {
        words.expect('{', "before an outcome");
        words.quoted();
        outcomes.push_back(readPair());
        words.expect('}', "after the two payoffs of an outcome");
    }

    for (PayoffPair& cell : cells) {
        const GambitWords before = words;
        const double number = words.number("the number of an outcome");
        if (number < 0 || number >= static_cast<double>(outcomes.size()) || number != std::floor(number))
            before.refuse(concat("there is no outcome ", number));
        cell = outcomes[static_cast<std::size_t>(number)];
    }
    return cells;
}

} // namespace

bool isGambitText(std::string_view text) {
    GambitWords words(text);
    const std::string form = words.word();
    return (form == "NFG" || form == "EFG") && tryReadNumber(words.word());
}

GambitGame readGambit(std::string_view text) {
    GambitWords words(text);
    if (words.word() != "NFG")
        throw InputError("this is a game tree; export its strategic form from Gambit, as .nfg");

    words.word(); // the version
    words.word(); // whether the numbers are rational or decimal
    const std::string title = words.quoted();
    if (const std::size_t players = words.names().size(); players != 2)
        throw InputError(concat("the game has ", counted(players, "player"), ", and must have two"));

    const auto [rowNames, columnNames] = readStrategies(words);
    if (words.nextIs('"'))
        words.quoted(); // a comment

    std::array<PayoffPair, 4> cells = readCells(words);
    if (!words.isAtEnd())
        words.refuse("there is more here than the four cells of the game");

    if (rowNames[0] != rowNames[1] && columnNames == ActionNames{rowNames[1], rowNames[0]})
        cells = {cells[2], cells[3], cells[0], cells[1]};
    return {title,
            rowNames == ActionNames{"1", "2"} ? ActionNames() : rowNames,
            {cells[0][0], cells[2][0], cells[1][0], cells[3][0]},
            {cells[0][1], cells[1][1], cells[2][1], cells[3][1]}};
}

} // namespace gainplane
