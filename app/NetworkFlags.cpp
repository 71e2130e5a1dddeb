#include "app/NetworkFlags.h"

#include "core/io/Files.h"
#include "core/io/networks/NetworkReader.h"
#include "core/support/Lists.h"

namespace gainplane {

namespace {

bool namesAKind(const std::string& text) {
    std::error_code ignored;
    return nameKey(nearestName(text, networkNames.all())) == nameKey(text) ||
           (text.find_first_of("./") == npos && text != "-" && !std::filesystem::exists(pathNamed(text), ignored));
}

NetworkOptions readNetworkOptions(const Arguments::NetworkFile& flags) {
    NetworkOptions options{.layout = readChoice("network-layout", flags.layout, tableLayoutNames)};
    if (flags.columns)
        options.columns = transformed(split(*flags.columns, ","), trimmed);
    if (options.layout && !hasEndColumns(*options.layout) && flags.columns)
        throw InputError(
            concat("--network-columns goes with an edge list, and not with ", tableLayoutTitles[*options.layout]));

    options.table.hasHeader = readChoice("network-header", flags.header, yesOrNo);
    options.table.hashBeginsName = readChoice("network-hash-names", flags.hashNames, yesOrNo);
    options.table.skippedLines = readCountFlag("network-skip", flags.skip, 0, 1'000'000);
    options.table.separator = readChoice("network-separator", flags.separator, separatorNames);
    return options;
}

/// The flags that answer a question, with the guess first.
std::string howToAnswer(const TableQuestion& question, const TableShape& guess) {
    const std::string ends = concat("--network-columns ", guess.ends[0] + 1, ",", guess.ends[1] + 1);
    switch (question.topic) {
    case TableQuestion::Topic::Header: return "Give --network-header yes to leave it out, or no to keep it";
    case TableQuestion::Topic::Hashes: return "Give --network-hash-names yes for a link, or no for a comment";
    case TableQuestion::Topic::Columns: return concat("Name the ends, as in ", ends);
    case TableQuestion::Topic::Zeros:
        return concat("Give ", ends, ",", guess.linkIfNotZero.value_or(0) + 1, " to leave them out, or ", ends,
                      " to keep them");
    case TableQuestion::Topic::Layout: break;
    }
    return concat("Give --network-layout ", tableLayoutNames[guess.layout], ", or another of ",
                  joined(tableLayoutNames.all(), ", "));
}

void importNetwork(const FilePath& path, const NetworkOptions& options, Request& request) {
    NetworkReading reading = readNetwork(readBytes(path), path, options);
    const std::string name = displayName(path);
    if (const auto question = reading.question(); question && reading.table)
        throw InputError(concat(name, ": ", question->text, ". ", howToAnswer(*question, reading.table->shape)));
    if (!reading.network)
        throw InputError(concat(name, ": ", reading.fault));

    for (const std::string& warning : reading.warnings)
        request.warnings.push_back(concat(name, ": ", warning));
    request.readings.push_back(
        concat("--network has ", reading.network->describe(), ". It was read ", reading.how));
    request.scenario.model.population.size = 0;
    request.scenario.model.population.network = Network::of(std::move(reading.network->list));
}

} // namespace

void applyNetworkFlags(const Arguments& arguments, Request& request) {
    const NetworkOptions options = readNetworkOptions(arguments.networkFile);
    const bool isFile = arguments.network && !namesAKind(*arguments.network);
    if (!isFile && options != NetworkOptions())
        throw InputError("the flags that begin with --network- go with --network FILE");
    if (!arguments.network)
        return;

    readFlag("network", *arguments.network, [&](const std::string& text) {
        if (isFile)
            return importNetwork(pathNamed(text), options, request);

        Population& population = request.scenario.model.population;
        population.size = population.agents();
        population.network.kind = networkNames.read(text);
        population.network.edges.reset();
    });
}

} // namespace gainplane
