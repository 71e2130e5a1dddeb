#pragma once

#include "core/io/Table.h"
#include "core/io/measurements/MeasurementOptions.h"
#include "core/model/Setting.h"
#include "core/system/System.h"

#include <map>
#include <variant>

namespace gainplane {

enum class Command {
    Window,
    Simulate,
    Analyze,
    Design,
    Sweep,
    Tune,
    Worst,
    Plan,
    Fit,
    Bifurcate,
    Ensemble,
    Render,
    Export,
    Presets
};

/// The command line as typed. Nothing in it has been read as a number or a name yet.
struct Arguments {
    using Text = std::optional<std::string>;
    using File = std::optional<FilePath>;

    /// How to read the table that `--network` names.
    struct NetworkFile {
        Text layout;
        Text columns;
        Text header;
        Text separator;
        Text skip;
        Text hashNames;
    };

    /// How `fit` reads its file, and what it makes of the result.
    struct DataFile {
        std::map<Role, Text> columns;
        std::vector<std::string> where;
        std::optional<bool> isPercent;
        Text dates;
        Text decimal;
        Text header;
        Text separator;
        Text skip;
        File save;
        File into;
    };

    Command command = Command::Window;
    File file;
    Text preset;
    Text with;
    Text game;
    Text matrix;
    Text phi;
    Text protocol;
    Text network;
    NetworkFile networkFile;
    DataFile dataFile;
    std::map<Setting, Text> settings;
    std::vector<std::string> starts;
    std::vector<std::string> shocks;
    std::vector<std::string> ranges;

    Format format = Format::Table;
    File output;
    Text threads;
    Text samples;
    std::vector<std::string> over;
    Text sweptStarts;
    Text minimize;
    Text peak;
    Text by;
    std::vector<std::string> limits;
    Text view;
    Text size;
    Text layers;
    Text language;
    Text theme;
    Text seconds;
    bool pins = false;
    bool caption = false;
    bool logGain = false;
    bool logOdds = false;

    /// The options that belong to Qt, such as the `-session ID` with which a desktop restores the window.
    std::vector<std::string> toolkitOptions;

    bool changesScenario() const;
};

/// The arguments, or the exit status if there is nothing more to do, as after `--help`. Throws InputError.
std::variant<Arguments, int> parseArguments(int count, char** words);

} // namespace gainplane
