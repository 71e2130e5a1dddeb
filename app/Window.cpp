#include "app/Window.h"

#include "app/Output.h"
#include "core/support/NumberReader.h"
#include "ui/window/Application.h"
#include "ui/window/MainWindow.h"

#include <QApplication>

namespace gainplane {

namespace {

/// Qt aborts when it cannot reach a display; this ends with the cause and a status instead.
void handleStartUpMessage(QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
    // Qt tries one platform after another, so what it says matters only if none works.
    static QStringList complaints;
    if (type != QtFatalMsg) {
        complaints << message.trimmed();
        return;
    }

    for (const QString& complaint : complaints)
        tell(complaint.toStdString());

    if (!complaints.filter("Could not find the Qt platform plugin \"wayland").isEmpty())
        tell("cannot open a window, because Qt's Wayland plugin is missing. On Debian, install qt6-wayland.");
    else
        tell("cannot open a window, because no display could be reached. The subcommands work without one; see "
             "--help.");
    std::_Exit(1);
}

/// Qt keeps pointers into its arguments, and gets only those that are its own.
struct Application {
    explicit Application(std::vector<std::string> options = {}) : texts(std::move(options)) {
        texts.insert(texts.begin(), "gainplane");
        for (std::string& text : texts)
            words.push_back(text.data());
        count = static_cast<int>(words.size());
        words.push_back(nullptr);

        const QtMessageHandler usual = qInstallMessageHandler(handleStartUpMessage);
        qt.emplace(count, words.data());
        setUpApplication();
        qInstallMessageHandler(usual);
    }

    std::vector<std::string> texts;
    std::vector<char*> words;
    int count = 0;
    std::optional<QApplication> qt;
};

QSize readSize(const std::string& text) {
    const std::vector<std::string> sides = split(replaced(nameKey(text), {"×"}, "x"), "x");
    if (sides.size() != 2)
        throw InputError(inQuotes(text) + " must have the form WIDTHxHEIGHT, such as 1600x1050");
    return {readCount(sides[0], smallestFigure, largestFigure), readCount(sides[1], smallestFigure, largestFigure)};
}

double readSeconds(const std::string& text) {
    const double seconds = readNumber(text);
    if (seconds < 1 || seconds > longestAnimation)
        throw InputError(concat("the length must be from 1 to ", longestAnimation, " seconds, not ", seconds));
    return seconds;
}

} // namespace

std::vector<std::string> figureKeys() {
    return figureNames.all();
}

int runWindow(const Arguments& arguments, const Request& request) {
    Application application(arguments.toolkitOptions);
    MainWindow window(request.scenario);
    if (request.lesson)
        window.workspace().lessons.start(*request.lesson);

    // With flags on top, saving must not silently overwrite the file with them.
    const bool isTheFile =
        arguments.file && *arguments.file != "-" && !request.isGameOnly && !arguments.changesScenario();
    window.files().adopt(isTheFile ? *arguments.file : "", request.warnings);
    window.files().offerRecovery();
    window.show();
    return QApplication::exec();
}

int runRender(const Arguments& arguments, const Scenario& scenario) {
    if (!arguments.output)
        throw InputError("render needs -o FILE.png, FILE.svg, FILE.pdf or FILE.gif");

    const FilePath& path = *arguments.output;
    const FigureKind usual = isAnimation(path) ? FigureKind::Playback : mainFigureOf(scenario.view.page);
    const FigureKind kind = readChoice("view", arguments.view, figureNames).value_or(usual);
    checkFigurePath(path, kind);

    if (arguments.seconds && !isAnimation(path))
        throw InputError("--seconds goes with -o FILE.gif");
    const double seconds =
        arguments.seconds ? readFlag("seconds", *arguments.seconds, readSeconds) : Figure().seconds;
    const Theme theme{
        readChoice("theme", arguments.theme, Names<bool, 2>{"theme", {"light", "dark"}}).value_or(false)};
    const QSize size = arguments.size ? readFlag("size", *arguments.size, readSize) : rowOf(kind).size;
    if (!rowOf(kind).need.isMetBy(scenario.model))
        throw InputError(concat("--view: ", rowOf(kind).key, " needs a model with ", rowOf(kind).need.text));
    if (rowOf(kind).needsData() && !scenario.data)
        throw InputError(
            concat("--view: ", rowOf(kind).key, " needs a scenario with data, such as fit --save writes"));
    if (rowOf(kind).needsSweep() || !rowOf(kind).need.text.empty() || isAnimation(path))
        requireStart(scenario);

    if (rowOf(kind).needsSweep()) {
        const SweepPlan plan = SweepPlan::of(scenario, axesInForce(scenario));
        if (const std::string clash = plan.clashWithRanges(); !clash.empty())
            throw InputError(clash);
        warn(plan.caveats(scenario.starts.size()));
    }

    // The same figure on every desktop, and with none.
    qputenv("QT_QPA_PLATFORM", "offscreen");
    for (const char* name :
         {"QT_QPA_PLATFORMTHEME", "QT_SCALE_FACTOR", "QT_SCREEN_SCALE_FACTORS", "QT_FONT_DPI", "DISPLAY"})
        qunsetenv(name);
    Application application;
    Figure figure = Figure::compute(kind, scenario, workFor(arguments));
    figure.size = size;
    figure.theme = theme;
    figure.seconds = seconds;

    if (arguments.caption)
        figure.caption = captionOf(figure, scenario);
    figure.save(path, workFor(arguments));
    return 0;
}

} // namespace gainplane
