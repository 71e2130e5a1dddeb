#include "core/table/TextDecoding.h"
#include "core/table/TextTable.h"
#include "tests/fuzz/Fuzzing.h"

void gainplane::exercise(std::string_view text) {
    Warnings warnings;
    const std::string decoded = decodeLines(text, warnings);
    TextTable table(decoded, {});
    const std::size_t wordRows = table.rowsOfWordsOverNumbers();
    table.takeHeader(wordRows > 0 ? wordRows - 1 : 0, wordRows > 0);

    for (std::size_t index = 0; index < table.size(); ++index) {
        demand(index == 0 || table.line(index).number > table.line(index - 1).number);

        // A row that is written again in quotes gives the same cells.
        const Row cells = table.row(index);
        std::string quoted;
        for (const std::string& cell : cells) {
            quoted += concat("\"", replaced(cell, {"\""}, "\"\""), "\",");
            demand(!numberIn(cell) || !isMissing(cell));
            demand(composed(composed(cell)) == composed(cell));
        }
        demand(TextLine{1, quoted}.cells(',') == cells);
    }
}
