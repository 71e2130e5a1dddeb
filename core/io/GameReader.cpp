#include "core/io/GameReader.h"

#include "core/io/GambitReader.h"
#include "core/io/MatrixMarkup.h"
#include "core/model/Setting.h"
#include "core/support/InputError.h"
#include "core/support/NumberReader.h"
#include "core/support/Text.h"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

namespace gainplane {

namespace {

constexpr std::size_t longestText = 10'000;

std::string inBrackets(const Game& game) {
    return concat("[", exactNumber(game.a), " ", exactNumber(game.b), "; ", exactNumber(game.c), " ",
                  exactNumber(game.d), "]");
}

std::vector<std::string> wordsOf(std::string_view text, std::initializer_list<std::string_view> separators) {
    std::vector<std::string> words =
        split(replaced(replaced(text, separators, " "),
                       {"\t", "\r", "\n", "\u00A0", "(", ")", "[", "]", "{", "}", "\"", "|"}, " "),
              " ");
    std::erase(words, "");
    return words;
}

/// Each name with the text of its value, from "T=5, R=3, …", "T: 5 …" or "(T, R, P, S) = (5, 3, 1, 0)".
std::vector<std::pair<std::string, std::string>> assignmentsIn(std::string_view text) {
    const std::vector<std::string> parts =
        split(replaced(replaced(text, {":"}, "="), {"$", "\"", "'", "{", "}", " and ", ">"}, " "), "=");
    std::vector<std::pair<std::string, std::string>> found;

    if (const auto names = wordsOf(parts.front(), {",", ";"}); parts.size() == 2 && names.size() == 4) {
        const std::vector<double> values = readNumberList(parts.back(), names.size());
        for (std::size_t i = 0; i < names.size(); ++i)
            found.emplace_back(names[i], exactNumber(values[i]));
        return found;
    }

    // The text between two equals signs is a value followed by the next name.
    std::string name = trimmed(parts.front());
    for (std::size_t i = 1; i < parts.size(); ++i) {
        std::string value = trimmed(parts[i]);
        const std::size_t cut = i + 1 < parts.size() ? value.find_last_of(" \t\r\n,;") + 1 : value.size();
        const std::string next = value.substr(cut);

        value = trimmed(value.substr(0, cut));
        found.emplace_back(std::exchange(name, next), value.substr(0, value.find_last_not_of(",;") + 1));
    }
    return found;
}

/// Payoffs given by name: a, b, c and d, or temptation, reward, punishment and the sucker's payoff.
std::optional<GameReading> readNamedPayoffs(std::string_view text) {
    static const std::map<std::string, char> letters{
        {"a", 'a'}, {"b", 'b'}, {"c", 'c'},          {"d", 'd'},      {"t", 'T'},          {"r", 'R'},
        {"p", 'P'}, {"s", 'S'}, {"temptation", 'T'}, {"reward", 'R'}, {"punishment", 'P'}, {"sucker", 'S'}};

    const auto assignments = assignmentsIn(text);
    const auto isPayoff = [](const auto& item) {
        return letters.contains(nameKey(item.first)) && wordsOf(item.second, {}).size() <= 1;
    };

    if (assignments.size() < 2 || !std::ranges::all_of(assignments, isPayoff))
        return std::nullopt;

    std::map<char, double> payoffs;
    for (const auto& [name, value] : assignments)
        if (!payoffs.emplace(letters.at(nameKey(name)), readNumber(value)).second)
            throw InputError(concat("the payoff ", name, " is given twice"));

    const bool isDilemma = payoffs.begin()->first < 'a';
    const std::string order = isDilemma ? "RSTP" : "abcd";
    for (const char letter : order)
        if (!payoffs.contains(letter))
            throw InputError(concat("the payoff ", std::string(1, letter), " is missing"));
    if (payoffs.size() > order.size())
        throw InputError("give either T, R, P and S, or a, b, c and d");

    const Game game{payoffs[order[0]], payoffs[order[1]], payoffs[order[2]], payoffs[order[3]]};
    if (isDilemma)
        return GameReading{game, {"cooperate", "defect"}, "as [R S; T P]"};
    return GameReading{game, {}, "by name"};
}

/// The two players' payoffs in each of the four cells. A comma or a slash may separate the two, but may also be a
/// decimal comma or part of a fraction, so each reading is tried in turn.
std::optional<std::vector<double>> readPairs(const std::string& text) {
    for (const auto& words : {wordsOf(text, {",", ";", "/"}), wordsOf(text, {",", ";"}), wordsOf(text, {";", "/"}),
                              wordsOf(text, {", ", ";"})}) {
        std::vector<double> numbers;
        for (const std::string& word : words)
            if (const auto number = tryReadNumber(word))
                numbers.push_back(*number);

        if (words.size() == 8 && numbers.size() == 8)
            return numbers;
    }
    return std::nullopt;
}

/// Whether each of four cells has brackets of its own.
bool hasBracketedCells(std::string_view text) {
    int cells = 0;
    bool isOpen = false;
    for (const char sign : text) {
        const bool closes = isOneOf(sign, ")]}");
        cells += isOpen && closes ? 1 : 0;
        isOpen = isOneOf(sign, "([{") || (isOpen && !closes);
    }
    return cells == 4;
}

/// The row player's game, from the entry at `offset` in each cell of `stride` numbers.
Game arranged(const std::vector<double>& numbers, std::size_t stride, std::size_t offset,
              const BareMatrix& matrix) {
    Game game{numbers[offset], numbers[stride + offset], numbers[2 * stride + offset],
              numbers[3 * stride + offset]};
    if (matrix.hasColumnsSwapped)
        game = {game.b, game.a, game.d, game.c};
    if (matrix.isTransposed)
        std::swap(game.b, game.c);
    return game;
}

std::string howOf(const BareMatrix& matrix, const std::string& entries) {
    std::vector<std::string> parts;
    if (!matrix.language.empty())
        parts.push_back("as " + matrix.language);
    if (matrix.isTransposed && !matrix.language.starts_with('R'))
        parts.emplace_back("transposed");
    if (matrix.hasColumnsSwapped)
        parts.emplace_back("with the columns put in the order of the rows");
    if (!entries.empty())
        parts.push_back(entries);
    return joined(parts, ", ");
}

std::string whyNotSymmetric(const Game& rows, const Game& columns) {
    return concat("the game is not symmetric: the row player has ", inBrackets(rows), " and the column player ",
                  inBrackets(columns), ", but one population plays both parts");
}

/// Whether four decimals or fractions stand as the cells of a table of pairs would: in rows, with spaces between
/// them, and with no digits that only a decimal could have.
bool couldBeTableOfPairs(const BareMatrix& matrix) {
    const std::vector<std::string> rows = split(replaced(trimmed(matrix.entries), {"\n"}, ";"), ";");
    const auto hasLeadingZero = [](const std::string& word) {
        return word.size() > 1 && word[0] == '0' && isDigit(word[1]);
    };
    const bool hasRows =
        std::ranges::any_of(rows, [](const std::string& row) { return wordsOf(row, {", "}).size() == 2; });
    const bool isCode = matrix.language == "Python" || matrix.language.starts_with('R');
    return hasRows && !isCode && std::ranges::none_of(wordsOf(matrix.entries, {",", ";", "/"}), hasLeadingZero);
}

GameReading readGambitGame(std::string_view text) {
    const GambitGame game = readGambit(text);
    if (game.rows != game.columns)
        throw InputError(whyNotSymmetric(game.rows, game.columns));
    return {game.rows, game.actions, "as Gambit's strategic form"};
}

std::vector<GameReading> readingsOf(const BareMatrix& matrix) {
    std::vector<GameReading> readings;
    const auto pairs = readPairs(matrix.entries);
    std::string whyNotPairs;

    if (pairs) {
        const Game rows = arranged(*pairs, 2, 0, matrix);
        Game columns = arranged(*pairs, 2, 1, matrix);
        std::swap(columns.b, columns.c);

        if (rows == columns)
            readings.push_back({rows, matrix.names, howOf(matrix, "as pairs of payoffs")});
        else
            whyNotPairs = "as pairs of payoffs, " + whyNotSymmetric(rows, columns);
    }

    try {
        if (!pairs || !hasBracketedCells(matrix.entries)) {
            const std::string entries = matrix.entries.find('/') != npos ? "as fractions" : "with decimal commas";
            const Game game = arranged(readTwoByTwo(matrix.entries), 1, 0, matrix);
            if (readings.empty() || readings.front().game != game)
                readings.push_back({game, matrix.names, howOf(matrix, pairs ? entries : ""),
                                    couldBeTableOfPairs(matrix) ? whyNotPairs : ""});
        }
    } catch (const InputError&) {
        if (!pairs)
            throw;
    }

    if (readings.empty())
        throw InputError(whyNotPairs);
    return readings;
}

} // namespace

std::string GameReading::describe() const {
    const std::string names = actions[0].empty() ? "" : concat(", for ", actions[0], " and ", actions[1]);
    return concat(how.empty() ? "row by row" : how, ": ", inBrackets(game), names);
}

std::vector<GameReading> readingsOfGame(std::string_view text) {
    if (text.size() > longestText)
        throw InputError("the text is far too long for a 2×2 matrix");

    const auto certain = isGambitText(text) ? readGambitGame(text) : readNamedPayoffs(text);
    std::vector<GameReading> readings = certain ? std::vector{*certain} : readingsOf(unwrapMatrix(text));

    for (const auto& [game, actions, how, doubt] : readings)
        for (const auto& [setting, value] :
             {std::pair{Setting::A, game.a}, {Setting::B, game.b}, {Setting::C, game.c}, {Setting::D, game.d}})
            checked(setting, value);
    return readings;
}

GameReading readGame(std::string_view text) {
    const std::vector<GameReading> readings = readingsOfGame(text);
    if (readings.size() > 1)
        throw InputError(concat("this is ambiguous: it can be read ", readings[0].describe(), ", or ",
                                readings[1].describe(), ". Give the one that you mean in that form"));
    if (!readings.front().doubt.empty())
        throw InputError(concat("this is ambiguous: it can be read ", readings.front().describe(), ". Or ",
                                readings.front().doubt, ". If you mean the first, give it in that form"));

    return readings.front();
}

} // namespace gainplane
