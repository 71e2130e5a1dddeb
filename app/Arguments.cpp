#include "app/Arguments.h"

#include "app/Window.h"
#include "core/io/networks/NetworkOptions.h"
#include "core/model/ViewSettings.h"
#include "core/support/Lists.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <filesystem>
#include <iostream>

namespace gainplane {

namespace {

struct Subcommand {
    Command command;
    const char* name;
    const char* purpose;
    const char* example;
};

constexpr std::array subcommands{
    Subcommand{Command::Simulate, "simulate", "Integrate the starts",
               "simulate --game 1,0,0,1 --matrix G3 --phi threshold --start 0.7,0.1 --json"},
    Subcommand{Command::Analyze, "analyze", "The game's class, the guarantee and the equilibria",
               "analyze --preset fig5a --p 2"},
    Subcommand{Command::Design, "design", "Print a scenario with a guaranteed controller",
               "design --game 1,3,0,2 --target 0.25 -o designed.json"},
    Subcommand{Command::Sweep, "sweep", "Measure the first start, or the worst case, over a grid of settings",
               "sweep --preset fig4 --over p=0.5:10:128 --over q=0.25:4:128 --csv -o sweep.csv"},
    Subcommand{Command::Tune, "tune", "Find the setting that minimises a measure",
               "tune --preset fig4 --minimize effort --over p=0.5:10 --over q=0.25:4 --limit peak_gain=4"},
    Subcommand{Command::Worst, "worst", "Search the ranges and the starts for the worst case",
               "worst --preset fig4 --range a=0.8:1.3 --range d=0.9:1.2 --range x0=0.6:0.8"},
    Subcommand{Command::Plan, "plan", "The cheapest plan of someone who knew the game", "plan --preset fig3b"},
    Subcommand{Command::Fit, "fit", "Fit the game to shares that were measured over time",
               "fit cases.csv --time date --count variant --total sequenced --save fitted.json"},
    Subcommand{Command::Bifurcate, "bifurcate",
               "Follow the equilibria over one setting, and find where they change",
               "bifurcate --preset set-point --over delay=0:3"},
    Subcommand{Command::Ensemble, "ensemble", "Run a model with agents or noise many times",
               "ensemble --preset fig3b --size 30 --runs 1000"},
    Subcommand{Command::Render, "render", "Draw a figure as PNG, SVG or PDF, or the playback as GIF",
               "render --preset fig6b --view phase --caption -o phase.pdf"},
    Subcommand{Command::Export, "export", "Print a script for Python or MATLAB that reproduces the runs",
               "export --preset fig6b -o runs.py"},
    Subcommand{Command::Presets, "presets", "List the presets, or print one as a scenario", "presets fig3a"},
};

template <class Rows>
std::vector<std::string> namesOfRows(const Rows& rows) {
    return transformed(rows, [](const auto& row) { return std::string(row.name); });
}

class Options {
public:
    Options(CLI::App& app, Arguments& arguments) : m_app(app), m_arguments(arguments) {}

    void addFor(Command command) {
        if (command == Command::Presets)
            text("name", m_arguments.preset, "", "A preset to print");
        else if (command == Command::Fit)
            addDataFile();
        else
            addModel(command);
        if (command == Command::Window || command == Command::Render)
            addView();
        if (command != Command::Window)
            addOutput(command);
        if (command == Command::Simulate) {
            text("--samples", m_arguments.samples, "N", "With --csv: this many evenly spaced times, ends included");
            m_app.add_flag("--pins", m_arguments.pins,
                           "With --csv: the pinned runs too, with columns that name each controller");
        }

        if (command == Command::Sweep || command == Command::Tune || command == Command::Render ||
            command == Command::Bifurcate || command == Command::Window)
            list("--over", m_arguments.over, "NAME=LOW:HIGH[:COUNT][:log]",
                 "A setting to vary: " + joined(settingNames.all(), " "));
        if (contains(std::array{Command::Sweep, Command::Tune, Command::Worst, Command::Render, Command::Window},
                     command))
            text("--starts", m_arguments.sweptStarts, "first|all",
                 "Whether maps and tuning take the worst over all starts");

        if (command == Command::Plan) {
            text("--peak", m_arguments.peak, "P", "The greatest gain; by default the adaptive run's peak");
            text("--by", m_arguments.by, "S",
                 "From when x must be in the band; by default the adaptive run's settling time");
        }

        if (command == Command::Tune) {
            text("--minimize,--minimise", m_arguments.minimize, "MEASURE",
                 "One of " + joined(measureNames.all(), ", "));
            list("--limit", m_arguments.limits, "MEASURE=MOST", "An upper limit on a measure; repeatable");
        }

        if (command == Command::Export)
            text("--as", m_arguments.language, "LANGUAGE",
                 "python, with SciPy; or matlab, which Octave runs too. By default the ending of -o says which");

        if (command == Command::Render) {
            text("--view", m_arguments.view, "VIEW", "One of " + joined(figureKeys(), ", "));
            addSizes();
            text("--theme", m_arguments.theme, "THEME", "light or dark");
            text("--seconds", m_arguments.seconds, "N", "How long a GIF plays; 10 by default");
            m_app.add_flag("--caption", m_arguments.caption, "Add the title and the parameters below");
        }
    }

private:
    static void store(const std::string& typed, Arguments::Text& value) { value = typed; }
    static void store(const std::string& typed, Arguments::File& value) { value = pathNamed(typed); }

    template <class Value>
    void text(const std::string& flag, Value& value, const char* shape, const std::string& help) {
        m_app
            .add_option_function<std::string>(
                flag, [&value](const std::string& typed) { store(typed, value); }, help)
            ->type_name(shape)
            ->multi_option_policy(flag.starts_with('-') ? CLI::MultiOptionPolicy::TakeLast
                                                        : CLI::MultiOptionPolicy::Throw);
    }

    void list(const char* flag, std::vector<std::string>& values, const char* shape, const std::string& help) {
        m_app.add_option(flag, values, help)->type_name(shape)->allow_extra_args(false);
    }

    void addModel(Command command) {
        text("scenario", m_arguments.file, "FILE", "A scenario file, or - for standard input; flags override it");
        text("--preset", m_arguments.preset, "NAME", "A built-in scenario instead of a file");
        text("--game", m_arguments.game, "A,B,C,D",
             "The payoffs [[a, b], [c, d]]; also as pairs, T R P S, a table, LaTeX, NumPy or R, or a .nfg file");
        text("--matrix", m_arguments.matrix, "MATRIX", joined(matrixNames.all(), ", ") + ", or four weights");
        text("--phi", m_arguments.phi, "PHI", joined(namesOfRows(rateFamilies()), ", ") + ", or a formula");
        text("--protocol", m_arguments.protocol, "NAME",
             "How people revise: " + joined(namesOfRows(protocols), ", "));

        addNetwork();

        for (const Setting setting : settingsWithFlags()) {
            const SettingRow& row = rowOf(setting);
            if (setting == Setting::Size && command == Command::Render)
                continue;

            text(concat("--", row.key), m_arguments.settings[setting], "NUMBER",
                 concat(row.help, "; ", row.allowed));
        }

        list("--shock", m_arguments.shocks, "T:A,B,C,D",
             "From time T on, this game is played; repeatable, and replaces the scenario's shocks");
        list("--start", m_arguments.starts, "X,G", "A start; repeatable, and replaces the scenario's starts");
        list("--range", m_arguments.ranges, "NAME=LOW:HIGH",
             "A setting that is known only to lie in this range; repeatable, and adds to the scenario's ranges");
        text("--with", m_arguments.with, "JSON", "Any other keys of a scenario, such as '{\"title\": \"Mine\"}'");
    }

    void addNetwork() {
        Arguments::NetworkFile& file = m_arguments.networkFile;
        text("--network", m_arguments.network, "KIND|FILE",
             joined(networkNames.all(), ", ") + "; or a file: a table, GML, GraphML, Pajek or Matrix Market");
        text("--network-layout", file.layout, "LAYOUT",
             "How that table holds its links: " + joined(tableLayoutNames.all(), ", "));
        text("--network-columns", file.columns, "FROM,TO[,WEIGHT]",
             "Its columns, by heading or by number; a weight of 0 is no link");
        text("--network-header", file.header, "yes|no", "Whether its first row is a header");
        text("--network-separator", file.separator, "NAME",
             "What stands between its cells: " + joined(separatorNames.all(), ", "));
        text("--network-skip", file.skip, "N", "How many lines stand above it");
        text("--network-hash-names", file.hashNames, "yes|no",
             "Whether a line such as #vote,ada is a link, and no comment");
    }

    void addDataFile() {
        Arguments::DataFile& file = m_arguments.dataFile;
        const auto column = [&](Role role, const char* help) {
            text(concat("--", roleNames[role]), file.columns[role], "COLUMN", help);
        };

        text("file", m_arguments.file, "FILE", "A table, or a scenario with data, or - for standard input");
        column(Role::Time, "The times or dates. A column is named by its heading or its number");
        column(Role::Share, "The shares of action 1");
        column(Role::Count, "In place of those: how many play action 1");
        column(Role::Total, "With --count: how many there are in all");
        column(Role::Other, "Or with --count: how many play action 2");
        column(Role::Series, "What tells several series apart; or none");
        list("--where", file.where, "COLUMN=VALUE",
             "Only the rows with this value, or with != those without it; repeatable");
        m_app.add_flag_callback(
            "--percent", [&file] { file.isPercent = true; }, "The shares run from 0 to 100");
        m_app.add_flag_callback(
            "--no-percent", [&file] { file.isPercent = false; }, "They run from 0 to 1");
        text("--dates", file.dates, "ORDER",
             "How to read times such as 01/02/03: " + joined(dateOrderNames.all(), ", "));
        text("--decimal", file.decimal, "point|comma",
             "The decimal mark, which decides whether 1,234 is above a thousand");
        text("--header", file.header, "yes|no", "Whether the first row is a header");
        text("--separator", file.separator, "NAME",
             "What stands between the cells: " + joined(separatorNames.all(), ", "));
        text("--skip", file.skip, "N", "How many lines stand above the table");
        text("--save", file.save, "FILE", "Write a scenario with the game, its intervals as ranges, and the data");
        text("--into", file.into, "FILE",
             "With --save: the scenario that gives c, d, the controller and the starts");
        text("--preset", m_arguments.preset, "NAME",
             "A built-in scenario in place of that; without a FILE, its data are fitted");
        list("--range", m_arguments.ranges, "a|b=LOW:HIGH",
             "With --save: a range in place of an interval, such as one that has no end");
    }

    /// For `render`, --size gives the figure's size if it has the form WxH, and otherwise the population's.
    void addSizes() {
        const auto sort = [&arguments = m_arguments](const std::vector<std::string>& values) {
            for (const std::string& value : values)
                (replaced(value, {"x", "X", "×"}, "") != value ? arguments.size
                                                               : arguments.settings[Setting::Size]) = value;
        };
        m_app
            .add_option_function<std::vector<std::string>>(
                "--size", sort, "In pixels, such as 1600x1050; a single number is the size of the population")
            ->type_name("WxH|N")
            ->allow_extra_args(false);
    }

    void addView() {
        text("--layers", m_arguments.layers, "LIST",
             "Layers to add, or with no- before them to drop: " + joined(layerNames.all(), ", "));
        m_app.add_flag("--log-gain", m_arguments.logGain, "A logarithmic g axis");
        m_app.add_flag("--log-odds", m_arguments.logOdds, "A log-odds x axis");
    }

    void addOutput(Command command) {
        text("-o,--output", m_arguments.output, "FILE", "Write to this file");
        text("--threads", m_arguments.threads, "N", "How many threads to use; all cores by default");
        if (command == Command::Render || command == Command::Export)
            return;

        const auto addFormat = [this](const char* flag, Format format, const char* help) {
            const auto choose = [&chosen = m_arguments.format, format] { chosen = format; };
            return m_app.add_flag_callback(flag, choose, help);
        };
        auto* json = addFormat("--json", Format::Json, "Print JSON");
        if (command != Command::Design)
            addFormat("--csv", Format::Csv, "Print CSV")->excludes(json);
    }

    CLI::App& m_app;
    Arguments& m_arguments;
};

/// Moves Qt's options, each with its value, out of the words.
std::vector<std::string> takeToolkitOptions(std::vector<const char*>& words) {
    constexpr std::array<std::string_view, 3> options{"-session", "-platform", "-display"};
    std::vector<std::string> taken;

    for (auto word = words.begin(); words.end() - word >= 2;) {
        const std::string_view text = *word;
        if (!contains(options, text.starts_with("--") ? text.substr(1) : text)) {
            ++word;
            continue;
        }

        taken.insert(taken.end(), word, word + 2);
        word = words.erase(word, word + 2);
    }
    return taken;
}

/// A mistyped subcommand would otherwise be reported as a missing file.
void refuseUnknownSubcommand(const std::string& word) {
    const std::string nearest = nearestName(word, namesOfRows(subcommands));
    std::error_code ignored;
    if (word.find_first_of("./-") == npos && nearest != nameKey(word) &&
        !std::filesystem::exists(pathNamed(word), ignored))
        throw InputError(
            concat(inQuotes(word), " is neither a file nor a command; the nearest command is ", inQuotes(nearest)));
}

/// This is no footer of CLI11's, because its newer versions wrap those, and a wrapped example cannot be pasted.
std::string endOfHelp(const CLI::App& app) {
    std::string examples = "Examples:\n  gainplane --preset fig3b\n";
    for (const Subcommand& subcommand : subcommands) {
        if (app.got_subcommand(subcommand.name))
            return concat("Example:\n  gainplane ", subcommand.example);
        examples += concat("  gainplane ", subcommand.example, "\n");
    }
    return examples + "\nExit status: 0 for an answer, 2 for bad input, 1 for any other failure.";
}

} // namespace

bool Arguments::changesScenario() const {
    const bool setsNumber =
        std::ranges::any_of(settings, [](const auto& entry) { return entry.second.has_value(); });
    return setsNumber || with || game || matrix || phi || protocol || network || layers || logGain || logOdds ||
           !starts.empty() || !shocks.empty() || !over.empty() || !ranges.empty() || sweptStarts;
}

std::variant<Arguments, int> parseArguments(int count, char** words) {
    std::vector<const char*> ours(words, words + count);
    Arguments arguments{.toolkitOptions = takeToolkitOptions(ours)};
    if (ours.size() > 1)
        refuseUnknownSubcommand(ours[1]);

    CLI::App app(
        "Explores a replicator equation steered by an adaptive gain. Without a subcommand it opens the window.",
        "gainplane");
    app.ignore_case();
    app.allow_windows_style_options(false); // On Windows, /home/me.json would be taken for a flag.
    app.option_defaults()->ignore_case();
    app.set_version_flag("--version", "gainplane " GAINPLANE_VERSION);
    app.require_subcommand(0, 1);
    Options(app, arguments).addFor(Command::Window);

    for (const Subcommand& subcommand : subcommands) {
        CLI::App* parser = app.add_subcommand(subcommand.name, subcommand.purpose);
        parser->callback([&arguments, &subcommand] { arguments.command = subcommand.command; });

        // CLI11 compares each new option with all the earlier ones, which for every command would take 10 ms.
        if (std::ranges::any_of(ours, [parser](const char* word) { return parser->check_name(word); }))
            Options(*parser, arguments).addFor(subcommand.command);
    }

    try {
        app.parse(static_cast<int>(ours.size()), ours.data());
    } catch (const CLI::CallForHelp&) {
        std::cout << trimmed(app.help()) << "\n\n" << endOfHelp(app) << '\n';
        return 0;
    } catch (const CLI::Success& done) {
        return app.exit(done);
    } catch (const CLI::ParseError& error) {
        throw InputError(concat(error.what(), "; see --help"));
    }
    return arguments;
}

} // namespace gainplane
