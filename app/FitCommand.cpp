#include "app/FitCommand.h"

#include "app/Output.h"
#include "app/Request.h"
#include "core/fit/Adoption.h"
#include "core/fit/FitWords.h"
#include "core/io/FitReport.h"
#include "core/io/Library.h"
#include "core/io/ScenarioWriter.h"
#include "core/io/measurements/MeasurementReader.h"
#include "core/support/Lists.h"

namespace gainplane {

namespace {

RowFilter readRowFilter(const std::string& text) {
    const std::size_t equals = text.find('=');
    if (equals == npos || equals == 0)
        throw InputError(inQuotes(text) + " must have the form COLUMN=VALUE or COLUMN!=VALUE");

    const bool drops = text[equals - 1] == '!';
    return {trimmed(text.substr(0, equals - (drops ? 1 : 0))), trimmed(text.substr(equals + 1)), drops};
}

MeasurementOptions readMeasurementOptions(const Arguments::DataFile& flags) {
    MeasurementOptions options{
        .table = {readChoice("separator", flags.separator, separatorNames),
                  readCountFlag("skip", flags.skip, 0, 1'000'000), readChoice("header", flags.header, yesOrNo)},
        .filters = transformed(flags.where,
                               [](const std::string& text) { return readFlag("where", text, readRowFilter); }),
        .isPercent = flags.isPercent,
        .dates = readChoice("dates", flags.dates, dateOrderNames),
        .decimalMark = readChoice("decimal", flags.decimal, decimalMarkNames)};

    for (const auto& [role, name] : flags.columns)
        if (name)
            options.columns[role] = *name;
    return options;
}

std::string askWithFlags(const MeasurementQuestion& question) {
    constexpr std::size_t mostListed = 12;
    std::vector<std::string> answers = question.answers;
    if (answers.size() > mostListed) {
        answers.resize(mostListed);
        answers.emplace_back("…");
    }
    return concat(question.what(),
                  answers.size() > 1 ? ". Give one of these:\n  " : ". If this is right, give:\n  ",
                  joined(answers, "\n  "));
}

/// What is to be fitted, and the scenario that is to get the result.
struct FitRequest {
    SharedMeasurements data;
    std::size_t skippedRows = 0;
    std::optional<Scenario> scenario;
    bool isOfTable = false;
};

void readTableInto(FitRequest& request, std::string_view bytes, const FilePath& path,
                   const MeasurementOptions& options) {
    const std::string name = displayName(path);
    const MeasurementReading reading =
        readMeasurements(bytes, path == "-" ? name : path.filename().string(), options);
    if (!reading.data)
        throw InputError(concat(name, ": ", reading.question ? askWithFlags(*reading.question) : reading.fault));

    warn(
        transformed(reading.warnings, [&name](const std::string& warning) { return concat(name, ": ", warning); }));
    if (options.isPercent && reading.data->areCounts)
        warn({"--percent has no effect here: it needs --share"});
    tell(concat(name, " has ", reading.data->describe(), ": ", reading.how,
                reading.skippedRows > 0
                    ? concat("; skipped ", counted(reading.skippedRows, "row"), " without a value")
                    : ""));
    request.data = reading.data;
    request.skippedRows = reading.skippedRows;
}

Scenario scenarioIn(const FileContent& content) {
    if (content.lesson)
        throw InputError("a lesson has a scenario for each step, so it cannot be fitted as a whole");
    warn(content.warnings);
    return content.scenario;
}

FitRequest readFitRequest(const Arguments& arguments) {
    const Arguments::DataFile& flags = arguments.dataFile;
    const MeasurementOptions options = readMeasurementOptions(flags);
    if (flags.into && arguments.preset)
        throw InputError("give either --into or --preset, not both");
    if (!flags.save && (flags.into || !arguments.ranges.empty() || (arguments.preset && arguments.file)))
        throw InputError("--into, --range, and --preset beside a file go with --save");

    FitRequest request;
    if (flags.into || arguments.preset)
        request.scenario = arguments.preset ? loadPreset(*arguments.preset) : scenarioIn(readDocument(*flags.into));

    std::optional<Scenario> source = request.scenario;
    if (arguments.file) {
        const std::string bytes = readBytes(*arguments.file);
        request.isOfTable = !isScenarioFile(bytes);
        if (request.isOfTable) {
            readTableInto(request, bytes, *arguments.file, options);
            return request;
        }
        source = scenarioIn(readDocument(bytes, displayName(*arguments.file)));
    }

    if (!source || !source->data)
        throw InputError(source ? "that scenario has no data to fit" : "fit needs a file with shares over time");
    if (options != MeasurementOptions())
        throw InputError("the flags for columns and rows go with a table, and not with a scenario");
    return {source->data, 0, request.scenario.value_or(*source)};
}

/// Puts the ranges of `--range` in place of the intervals.
Fit withRangeFlags(Fit fit, const Game& game, const Arguments& arguments) {
    Scenario given;
    applyRangeFlags(arguments, given);

    const auto take = [&given](Estimate& estimate, Setting payoff, double base, const char* name) {
        if (const auto range = given.ranges.extract(payoff))
            estimate = {estimate.value, range.mapped().low - base, range.mapped().high - base};
        if (!estimate.isClosed())
            throw InputError(concat("--save: ", name, " is ", describe(estimate),
                                    ", so its range has no end. Give one that you can stand by, as --range ",
                                    settingNames[payoff], "=LOW:HIGH",
                                    base != 0 ? concat(", which is ", name, " plus ", base) : ""));
    };
    take(fit.aMinusC, Setting::A, game.c, "a − c");
    take(fit.bMinusD, Setting::B, game.d, "b − d");

    if (!given.ranges.empty())
        throw InputError("--range: a fit takes one only for a and for b");
    return fit;
}

} // namespace

int runFit(const Arguments& arguments) {
    const FitRequest request = readFitRequest(arguments);
    const Arguments::File& path = arguments.dataFile.save;
    std::error_code unknown;
    for (const Arguments::File& written : {path, arguments.output})
        if (written && arguments.file && std::filesystem::equivalent(*written, *arguments.file, unknown) &&
            (written != path || request.isOfTable))
            throw InputError(written->string() +
                             " holds the measurements, which would be lost. Choose another name");

    const Fit fit = fitGame(request.data, workFor(arguments));
    if (path) {
        Scenario scenario = request.scenario.value_or(blankScenarioFor(fit));
        const Game before = scenario.model.game;
        namingPlace("--save", adoptFit, std::ref(scenario), withRangeFlags(fit, before, arguments));
        if (arguments.preset && scenario.model.game != before)
            scenario.title = scenario.note = ""; // a preset's words would be about another game
        writeFile(*path, writeScenario(scenario));
    }

    writeOutput(arguments, reportFit(fit, request.skippedRows, arguments.format));
    if (fit.hasStreaks && arguments.format != Format::Table)
        tell(FitWords::of(fit).quality);
    return 0;
}

} // namespace gainplane
