#include "core/io/EdgeListReader.h"
#include "core/io/TextDecoding.h"
#include "tests/fuzz/Fuzzing.h"

/// The two readers that are our own.
void gainplane::exercise(std::string_view text) {
    Warnings warnings;
    const std::string decoded = decodeText(text, warnings);
    const LinkList list = simplify(text.starts_with('%') ? readMatrixMarket(decoded) : readEdgeList(decoded)).list;

    const ImportedNetwork again = simplify({list.agents, list.links});
    demand(again.list == list && again.dropped.empty());
}
