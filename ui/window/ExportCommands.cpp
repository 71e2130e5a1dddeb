#include "ui/window/ExportCommands.h"

#include "core/io/Files.h"
#include "core/io/ScenarioWriter.h"
#include "core/io/SweepReport.h"
#include "core/io/TrajectoryReport.h"
#include "ui/document/Strings.h"
#include "ui/window/FigureDialog.h"
#include "ui/window/FileDialogs.h"
#include "ui/window/ProgressDialog.h"

#include <QApplication>
#include <QClipboard>
#include <QEventLoop>
#include <QMenu>
#include <QMessageBox>
#include <QProgressBar>
#include <QProgressDialog>
#include <QThread>
#include <QTimer>

namespace gainplane {

namespace {

const char* const scriptTip = "Saves a script that reproduces the runs on its own";
const char* const notPossible = " (not for these runs)";

} // namespace

ExportCommands::ExportCommands(Commands& commands, Workspace& workspace)
    : m_commands(commands), m_workspace(workspace) {
    commands.add("exportFigure", "&Figure…", {"Ctrl+E"}, "Saves a plot as PNG, SVG or PDF",
                 [this] { exportFigure(mainFigure()); });
    commands.add("exportAnimation", "&Animation…", {"Ctrl+Shift+E"}, "Saves the playback as an animated GIF",
                 [this] { exportAnimation(); });
    commands.add("copyFigure", "&Copy figure", {"Ctrl+Shift+C"}, "Puts the main plot on the clipboard",
                 [this] { copyFigure(mainFigure()); });
    addCsvCommand(Data::Paths, "trajectories", "&Trajectories as CSV…", "Saves t, x and g of every trajectory");
    addCsvCommand(Data::Measures, "measures", "&Measures as CSV…",
                  "Saves the outcome and measures of every trajectory");
    addCsvCommand(Data::Sweep, "sweep", "&Sweep as CSV…", "Saves every cell of the maps");
    addScriptCommand(Language::Python, "Script for &Python…", "Python (*.py)");
    addScriptCommand(Language::Matlab, "Script for MAT&LAB or Octave…", "MATLAB (*.m)");
    commands.add("copyCommand", "Copy as c&ommand", {}, "Copies a command line that opens what is on screen",
                 [this] {
                     QApplication::clipboard()->setText(qconcat(commandFor(m_workspace.document.scenario())));
                     emit m_workspace.statusChanged("The command is on the clipboard.");
                 });

    connect(&workspace, &Workspace::plotMenuRequested, this, &ExportCommands::showPlotMenu);
    connect(&m_writer, &Worker::failed, this, [this](const QString& cause) {
        emit m_workspace.noticed({"Not exported: " + cause, Tone::Bad});
    });
    workspace.activities.watch(m_writer, "Exporting");
}

void ExportCommands::addCsvCommand(Data data, const QString& name, const QString& text, const QString& tip) {
    QAction* command = m_commands.add("export " + name, text, {}, tip, [this, data, name] {
        if (const FilePath path =
                askSavePath(m_commands.window(), "Export " + name, toPath(name + ".csv"), {"CSV (*.csv)"});
            !path.empty())
            writeCsv(data, path);
    });

    connect(&m_writer, &Worker::busyChanged, command, [this, command] { command->setEnabled(!isWriting()); });
}

void ExportCommands::addScriptCommand(Language language, const QString& text, const QString& filter) {
    // Only the runs show whether a script can be made, so it is made before its name is asked for.
    m_commands.add(qconcat("export ", languageNames[language]), text, {}, scriptTip, [this, language, filter] {
        m_writer.submit([this, language, filter, scenario = m_workspace.document.scenario()](
                            const Work& work, const Worker::Deliver& deliver) {
            deliver([this, language, filter, script = writeScript(scenario, language, work)] {
                QTimer::singleShot(0, this, [=, this] { saveScript(script, language, filter); });
            });
        });
    });
}

void ExportCommands::offerScripts() {
    const std::string cause = whyNoScript(m_workspace.document.scenario());
    for (const Language language : languageNames.values()) {
        QAction* command = m_commands[qconcat("export ", languageNames[language])];
        command->setEnabled(cause.empty() && !isWriting());
        command->setText(command->text().section(notPossible, 0, 0) + (cause.empty() ? "" : notPossible));
        command->setToolTip(cause.empty() ? scriptTip : literalTip(asSentence(qconcat(cause, "."))));
    }
}

void ExportCommands::saveScript(const std::string& script, Language language, const QString& filter) {
    const FilePath path = askSavePath(m_commands.window(), "Export script", "runs", {filter});
    if (path.empty())
        return;

    reportExport([&] {
        writeFile(path, script);
        if (const std::string caveat = caveatOfScriptName(path, language); !caveat.empty())
            emit m_workspace.noticed({asSentence(qconcat(caveat, ".")), Tone::Doubt});
        return "Exported " + pathText(path) +
               (m_workspace.document.scenario().pins.empty() ? "" : ", without the pins");
    });
}

void ExportCommands::reportExport(const std::function<QString()>& action) {
    try {
        emit m_workspace.statusChanged(action());
    } catch (const Cancelled&) {
        emit m_workspace.statusChanged("The export was cancelled.");
    } catch (const std::runtime_error& error) {
        emit m_workspace.noticed({qconcat("Not exported: ", error.what()), Tone::Bad});
    }
}

void ExportCommands::writeCsv(Data data, const FilePath& path) {
    m_writer.submit([this, data, path, scenario = m_workspace.document.scenario()](const Work& work,
                                                                                   const Worker::Deliver& deliver) {
        writeFile(path, [&](const TextSink& sink) {
            if (data == Data::Paths)
                writePathsCsv(scenario, std::nullopt, sink, work);
            else if (data == Data::Measures)
                writeMeasuresCsv(scenario, sink, work);
            else
                writeSweep(SweepRequest::of(scenario).plan, Format::Csv, sink, work);
        });
        deliver([this, path] { emit m_workspace.statusChanged("Exported " + pathText(path)); });
    });
}

bool ExportCommands::mayClose() const {
    return !isWriting() ||
           QMessageBox::warning(&m_commands.window(), "Export running", "An export has not finished. Abandon it?",
                                QMessageBox::Discard | QMessageBox::Cancel) == QMessageBox::Discard;
}

FigureKind ExportCommands::mainFigure() const {
    return mainFigureOf(m_workspace.document.scenario().view.page);
}

Figure ExportCommands::figureOf(FigureKind kind) const {
    return {.kind = kind,
            .size = rowOf(kind).size,
            .scene = m_workspace.scene(),
            .sweepScene = m_workspace.sweepScene(),
            .diagramScene = DiagramScene::of(m_workspace.document.scenario(), m_workspace.results.diagram()),
            .time = m_workspace.highlights().time,
            .actions = m_workspace.document.scenario().actions};
}

bool ExportCommands::awaitResults() {
    Results& results = m_workspace.results;
    results.resume();
    if (results.isSettled())
        return true;

    ProgressDialog dialog("Export figure", "Computing the plots", m_commands.window());
    connect(&results, &Results::progressed, &dialog, &ProgressDialog::note);
    while (!results.isSettled() && dialog.keepGoing())
        QThread::msleep(5);
    return results.isSettled();
}

void ExportCommands::exportFigure(FigureKind kind) {
    if (!awaitResults())
        return;

    FigureDialog dialog(
        FigureDialog::Medium::Picture, kind, m_workspace.document.scenario(),
        [this](FigureKind chosen) { return figureOf(chosen); }, &m_commands.window());
    const int answer = dialog.exec();
    if (answer == FigureDialog::Copy)
        copy(dialog.figure());
    if (answer != QDialog::Accepted)
        return;

    const FilePath path = askSavePath(m_commands.window(), "Export figure", figureNames[dialog.figure().kind],
                                      {"PNG image (*.png)", "SVG drawing (*.svg)", "PDF document (*.pdf)"});
    if (!path.empty())
        saveFigure(dialog.figure(), path);
}

void ExportCommands::exportAnimation() {
    if (m_workspace.document.scenario().starts.empty() && m_workspace.document.scenario().pins.empty())
        return emit m_workspace.noticed({"There is nothing to play yet. Click in the plane first."});
    if (!awaitResults())
        return;

    const auto revealed = [this](FigureKind chosen) {
        Figure figure = figureOf(chosen);
        figure.scene.hidesAnswers = false; // or nothing would move during a prediction
        return figure;
    };
    FigureDialog dialog(FigureDialog::Medium::Animation, FigureKind::Playback, m_workspace.document.scenario(),
                        revealed, &m_commands.window());
    if (dialog.exec() != QDialog::Accepted)
        return;

    if (const FilePath path = askSavePath(m_commands.window(), "Export animation",
                                          figureNames[dialog.figure().kind], {"Animated GIF (*.gif)"});
        !path.empty())
        saveFigure(dialog.figure(), path);
}

void ExportCommands::saveFigure(const Figure& figure, const FilePath& path) {
    reportExport([&] {
        ProgressDialog progress(isAnimation(path) ? "Export animation" : "Export figure", "Drawing",
                                m_commands.window());
        figure.save(path, progress.work());
        return "Exported " + pathText(path);
    });
}

void ExportCommands::copy(const Figure& figure) {
    reportExport([&] {
        ProgressDialog progress("Copy figure", "Drawing", m_commands.window());
        QApplication::clipboard()->setImage(figure.toImage(progress.work()));
        return "The figure is on the clipboard.";
    });
}

void ExportCommands::copyFigure(FigureKind kind) {
    if (awaitResults())
        copy(figureOf(kind));
}

void ExportCommands::showPlotMenu(FigureKind kind, const QPoint& position) {
    QMenu menu(&m_commands.window());
    if (kind == FigureKind::Phase) {
        for (const char* name : {"delete", "backward", "fit", "home", "logGain", "logOdds"})
            menu.addAction(m_commands[name]);
        menu.addSeparator();
    }

    menu.addAction("&Copy this plot", this, [this, kind] { copyFigure(kind); });
    menu.addAction("&Export this plot…", this, [this, kind] { exportFigure(kind); });
    menu.exec(position);
}

} // namespace gainplane
