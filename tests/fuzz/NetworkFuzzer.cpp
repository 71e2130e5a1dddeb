#include "core/io/networks/NetworkReader.h"
#include "tests/fuzz/Fuzzing.h"

/// Every format, and a table also in the layout that the first byte picks.
void gainplane::exercise(std::string_view text) {
    NetworkOptions told;
    if (!text.empty())
        told.layout =
            tableLayoutNames.values()[static_cast<unsigned char>(text[0]) % tableLayoutNames.names.size()];

    for (const NetworkOptions& options : {NetworkOptions(), told}) {
        const NetworkReading reading = readNetwork(text, {}, options);
        demand(reading.network.has_value() == reading.fault.empty());
        if (!reading.network)
            continue;

        const LinkList& list = reading.network->list;
        const ImportedNetwork again = simplify({list.agents, list.links});
        demand(again.list == list && again.dropped.empty());
    }
}
