#include "app/Subcommands.h"

#include "app/FitCommand.h"
#include "app/Output.h"
#include "app/Request.h"
#include "app/Window.h"
#include "core/io/AnalysisReport.h"
#include "core/io/BifurcationReport.h"
#include "core/io/EnsembleReport.h"
#include "core/io/JsonOutput.h"
#include "core/io/Library.h"
#include "core/io/RangeReport.h"
#include "core/io/ScenarioWriter.h"
#include "core/io/SweepReport.h"
#include "core/io/TrajectoryReport.h"
#include "core/script/Script.h"
#include "core/support/NumberReader.h"
#include "core/theorems/Design.h"

namespace gainplane {

namespace {

int runSimulate(const Arguments& arguments, Scenario scenario) {
    if (arguments.pins && arguments.format != Format::Csv)
        throw InputError("--pins goes with --csv");
    if (!arguments.pins)
        scenario.pins.clear();

    requireStart(scenario);
    if (arguments.samples && arguments.format != Format::Csv)
        throw InputError("--samples goes with --csv");
    const std::optional<int> samples = readCountFlag("samples", arguments.samples, 2, 10'000'000);
    const Work work = workFor(arguments);
    std::vector<Trajectory> trajectories;
    writeOutput(arguments, [&](const TextSink& sink) {
        if (arguments.format == Format::Csv) {
            trajectories = writePathsCsv(scenario, samples, sink, work);
        } else {
            trajectories = measureStarts(scenario.model, scenario.starts, work);
            sink(reportTrajectories(scenario.model, trajectories, arguments.format));
        }
    });

    const auto failed = std::ranges::find(trajectories, Outcome::Failed,
                                          [](const Trajectory& run) { return run.measures.outcome; });
    if (failed != trajectories.end())
        tell(concat("trajectory ", failed - trajectories.begin() + 1, " failed. ", failed->message));
    return failed == trajectories.end() ? 0 : 1;
}

int runDesign(const Arguments& arguments, const Scenario& scenario) {
    const Design design = designController(scenario, workFor(arguments));
    if (design.scenario)
        writeOutput(arguments, writeScenario(*design.scenario));
    tell(design.explanation);
    return design.scenario ? 0 : 1;
}

int runSweep(const Arguments& arguments, const Scenario& scenario) {
    const SweepPlan plan = readSweepPlan(arguments, scenario);
    warn(plan.caveats(scenario.starts.size()));
    const Work work = workFor(arguments);
    std::size_t failures = 0;
    writeOutput(arguments,
                [&](const TextSink& sink) { failures = writeSweep(plan, arguments.format, sink, work); });
    if (failures > 0)
        tell(concat(failures, " of ", cellCount(plan.axes), " cells failed; simulate one of them to see why"));
    return failures == 0 ? 0 : 1;
}

int runTune(const Arguments& arguments, const Scenario& scenario) {
    const SweepPlan plan = readSweepPlan(arguments, scenario);
    warn(plan.caveats(scenario.starts.size(), true));
    for (const auto& [measure, limit] : scenario.sweep.goal.constraints)
        warn({whyLimitIsIdle(measure, limit)});

    const Tuning tuning = tune(plan, scenario.sweep.goal, workFor(arguments));

    // Without a solution, a script that asked for JSON still gets it, but an older result in a file is not
    // overwritten.
    if (tuning.best || (arguments.format == Format::Json && !arguments.output))
        writeOutput(arguments, reportTuning(plan, tuning, arguments.format));
    if (!tuning.best ||
        (arguments.format != Format::Table && (!tuning.best->onEdge.empty() || !tuning.warning.empty())))
        tell(tuning.message());
    return tuning.best ? 0 : 1;
}

int runWorst(const Arguments& arguments, const Scenario& scenario) {
    if (!scenario.ranges.contains(Setting::X0) || !scenario.ranges.contains(Setting::G0))
        requireStart(scenario);

    Box box{scenario.ranges, scenario.starts};
    if (box.starts.empty() || (arguments.sweptStarts && !scenario.sweep.usesAllStarts))
        box.starts.resize(1);

    const WorstCases worst =
        findWorst(scenario.model, box, usualWorstMeasures(scenario.model, box.ranges), workFor(arguments));
    if (worst.isOfCorners && !box.varying().empty())
        warn({"for a random model only the corners of the ranges and the nominal case are tried, each by its "
              "ensemble"});
    writeOutput(arguments, reportWorst(worst, box, arguments.format));

    const bool hasFailed = worst.miss && worst.miss->measures.outcome == Outcome::Failed;
    if (hasFailed)
        tell(concat("the run at ", box.describe(worst.miss->at), " failed; simulate it to see why"));
    return hasFailed ? 1 : 0;
}

int runPlan(const Arguments& arguments, const Scenario& scenario) {
    requireStart(scenario);
    const auto readUpTo = [](const char* flag, const Arguments::Text& text, double most, const std::string& name) {
        const auto read = [&](const std::string& typed) {
            const double value = readNumber(typed);
            if (value < 0 || value > most)
                throw InputError(concat("it must be from 0 to ", name, ", not ", value));
            return value;
        };
        return text ? std::optional(readFlag(flag, *text, read)) : std::nullopt;
    };
    const PlanLimits limits{
        readUpTo("peak", arguments.peak, gainCeiling, "1e300"),
        readUpTo("by", arguments.by, scenario.model.horizon, concat("the horizon, ", scenario.model.horizon))};

    const Work work = workFor(arguments);
    std::vector<PlanComparison> plans(scenario.starts.size());
    parallelFor(plans.size(), work, [&](std::size_t i) {
        plans[i] = compareWithPlan(scenario.model, scenario.starts[i], scenario.ranges, limits, work.unwatched());
    });
    writeOutput(arguments, reportPlans(plans, arguments.format));

    const auto none = std::ranges::find_if(plans, [](const PlanComparison& plan) { return !plan.effort; });
    if (none != plans.end())
        tell(concat("start ", none - plans.begin() + 1, " has no plan: ", none->whyNone));
    return none == plans.end() ? 0 : 1;
}

int runBifurcate(const Arguments& arguments, const Scenario& scenario) {
    if (!scenario.bifurcation)
        throw InputError("nothing to vary: give --over NAME=LOW:HIGH, such as --over delay=0:3");

    if (scenario.model.isRandom())
        tell("the diagram is that of an infinite population with exact readings");

    const SweepAxis& axis = *scenario.bifurcation;
    namingPlace("--over", &SweepPlan::requireNoConflict, SweepPlan{scenario.model, {}, {axis}});
    warn(SweepPlan{deterministicOf(scenario.model), {}, {axis}}.caveats(0));
    if (!scenario.model.population.groups.empty())
        warn({"with groups the equilibria are not known, so there are no branches; --json gives where long runs "
              "go"});
    const Work work = workFor(arguments);
    const auto longRuns = arguments.format == Format::Json
                              ? longRunsOver(scenario.model, scenario.starts, axis, work)
                              : std::vector<LongRun>();
    writeOutput(arguments, reportBifurcations(axis.setting, followEquilibria(scenario.model, axis, work), longRuns,
                                              arguments.format));
    return 0;
}

int runEnsemble(const Arguments& arguments, const Scenario& scenario) {
    if (!scenario.model.isRandom())
        throw InputError(
            "nothing is left to chance, so all runs would be the same: give --size, --network or --noise");
    requireStart(scenario);

    std::size_t givenUp = 0;
    writeOutput(arguments, [&](const TextSink& sink) {
        givenUp = writeEnsembles(scenario.model, scenario.starts, arguments.format, sink, workFor(arguments));
    });
    if (givenUp > 0)
        tell(concat(givenUp, " runs were given up, since too much happens in them, and count as failures. Try a "
                             "cap, a shorter horizon or fewer agents."));
    return givenUp == 0 ? 0 : 1;
}

Language languageFor(const Arguments& arguments) {
    if (arguments.language)
        return readFlag("as", *arguments.language, [](const std::string& text) {
            return nameKey(text) == "octave" ? Language::Matlab : languageNames.read(text);
        });

    if (const auto language = languageOfFile(arguments.output.value_or("")))
        return *language;
    throw InputError("export needs --as python or --as matlab, or -o with a name that ends in .py or .m");
}

int runExport(const Arguments& arguments, const Scenario& scenario) {
    const Language language = languageFor(arguments);
    writeOutput(arguments, writeScript(scenario, language, workFor(arguments)));

    warn({caveatOfScriptName(arguments.output.value_or(""), language)});
    if (!scenario.pins.empty())
        tell("the script leaves out the pins");
    return 0;
}

std::string listPresets(Format format) {
    std::vector<std::vector<std::string>> rows;
    std::string csv = "name,title,note\n";
    Json list = Json::array();

    for (const auto& [name, preset] : presets()) {
        rows.push_back({name, preset.title});
        csv += concat(name, ",", csvText(preset.title), ",", csvText(preset.note), "\n");
        list.push_back({{"name", name}, {"title", preset.title}, {"note", preset.note}});
    }

    if (format == Format::Json)
        return prettyJson({{"presets", list}});
    return format == Format::Csv ? csv : alignedTable(rows);
}

} // namespace

int runCommand(const Arguments& arguments) {
    if (arguments.command == Command::Presets) {
        writeOutput(arguments, arguments.preset ? writeScenario(loadPreset(*arguments.preset))
                                                : listPresets(arguments.format));
        return 0;
    }

    if (arguments.command == Command::Fit)
        return runFit(arguments);

    const Request request = readRequest(arguments);
    warn(request.warnings);
    std::ranges::for_each(request.readings, tell);

    switch (arguments.command) {
    case Command::Simulate: return runSimulate(arguments, request.scenario);
    case Command::Design: return runDesign(arguments, request.scenario);
    case Command::Sweep: return runSweep(arguments, request.scenario);
    case Command::Tune: return runTune(arguments, request.scenario);
    case Command::Worst: return runWorst(arguments, request.scenario);
    case Command::Plan: return runPlan(arguments, request.scenario);
    case Command::Bifurcate: return runBifurcate(arguments, request.scenario);
    case Command::Ensemble: return runEnsemble(arguments, request.scenario);
    case Command::Export: return runExport(arguments, request.scenario);
    case Command::Render: return runRender(arguments, request.scenario);
    case Command::Analyze: writeOutput(arguments, reportAnalysis(request.scenario, arguments.format)); return 0;
    default: return runWindow(arguments, request);
    }
}

} // namespace gainplane
