#include "ui/window/ExportCommands.h"

#include "core/io/Files.h"
#include "core/io/ScenarioWriter.h"
#include "core/io/SweepReport.h"
#include "core/io/TrajectoryReport.h"
#include "ui/document/Strings.h"
#include "ui/window/FigureDialog.h"
#include "ui/window/FileDialogs.h"

#include <QApplication>
#include <QClipboard>
#include <QEventLoop>
#include <QMenu>
#include <QMessageBox>
#include <QProgressBar>
#include <QProgressDialog>
#include <QTimer>

namespace gainplane {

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

    connect(&m_writer, &Worker::progressed, this, [this](double done) {
        emit m_workspace.statusChanged(qconcat("Exporting: ", qRound(100 * done), "%"));
    });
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
    const auto ask = [this, language, filter] {
        try {
            requireExpressible(m_workspace.document.scenario());
        } catch (const InputError& error) {
            return emit m_workspace.noticed({qconcat("Not exported: ", error.what()), Tone::Bad});
        }

        if (const FilePath path = askSavePath(m_commands.window(), "Export script", "runs", {filter});
            !path.empty())
            exportScript(language, path);
    };

    QAction* command = m_commands.add(qconcat("export ", languageNames[language]), text, {},
                                      "Saves a script that reproduces the runs on its own", ask);
    connect(&m_writer, &Worker::busyChanged, command, [this, command] { command->setEnabled(!isWriting()); });
}

void ExportCommands::exportScript(Language language, const FilePath& path) {
    m_writer.submit([this, language, path,
                     scenario = m_workspace.document.scenario()](const Work& work, const Worker::Deliver& deliver) {
        writeFile(path, writeScript(scenario, language, work));
        deliver([this, text = "Exported " + pathText(path) + (scenario.pins.empty() ? "" : ", without the pins")] {
            emit m_workspace.statusChanged(text);
        });
    });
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
                writeSweep(SurveyRequest::of(scenario).plan, Format::Csv, sink, work);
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
            .surveyScene = m_workspace.surveyScene(),
            .diagramScene = DiagramScene::of(m_workspace.document.scenario(), m_workspace.results.diagram()),
            .time = m_workspace.highlights().time,
            .actions = m_workspace.document.scenario().actions};
}

bool ExportCommands::awaitResults() {
    const Results& results = m_workspace.results;
    if (results.isSettled())
        return true;

    QProgressDialog dialog("Waiting for the plots to be computed…", "Cancel", 0, 101, &m_commands.window());
    dialog.setWindowTitle("Export figure");
    dialog.setWindowModality(Qt::WindowModal);
    dialog.reset(); // or it shows itself
    QEventLoop loop;
    QElapsedTimer waited;
    waited.start();

    QTimer poll;
    connect(&poll, &QTimer::timeout, &loop, &QEventLoop::quit);
    connect(&results, &Results::progressed, &dialog, [&dialog](double done) {
        if (auto* bar = dialog.findChild<QProgressBar*>())
            bar->setValue(qRound(100 * done));
    });
    poll.start(10);

    // Until the dialog is up to block them, edits must wait.
    constexpr int patience = 600;
    while (!results.isSettled() && !dialog.wasCanceled()) {
        if (waited.hasExpired(patience))
            dialog.show();
        loop.exec(dialog.isVisible() ? QEventLoop::AllEvents : QEventLoop::ExcludeUserInputEvents);
    }
    return results.isSettled();
}

void ExportCommands::exportFigure(FigureKind kind) {
    if (!awaitResults())
        return;

    FigureDialog dialog(
        FigureDialog::Medium::Picture, kind, m_workspace.document.scenario(),
        [this](FigureKind chosen) { return figureOf(chosen); }, &m_commands.window());
    const int answer = dialog.exec();
    if (answer == FigureDialog::Copy) {
        QApplication::clipboard()->setImage(dialog.figure().toImage());
        emit m_workspace.statusChanged("The figure is on the clipboard.");
    }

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
    // Plots are widgets, so frames are drawn on this thread, and the modal dialog takes events between them.
    QProgressDialog progress("Drawing the frames…", "Cancel", 0, 101, &m_commands.window());
    progress.setWindowTitle("Export animation");
    progress.setMinimumWidth(360);
    progress.setWindowModality(Qt::WindowModal);
    if (isAnimation(path))
        progress.show();

    const auto isCancelled = [&progress] {
        QApplication::processEvents();
        return progress.wasCanceled();
    };

    try {
        figure.save(path, {isCancelled, [&progress](double done) { progress.setValue(qRound(100 * done)); }});
        emit m_workspace.statusChanged("Exported " + pathText(path));
    } catch (const Cancelled&) {
        emit m_workspace.statusChanged("The export was cancelled.");
    } catch (const std::runtime_error& error) {
        emit m_workspace.noticed({qconcat("Not exported: ", error.what()), Tone::Bad});
    }
}

void ExportCommands::copyFigure(FigureKind kind) {
    if (!awaitResults())
        return;

    QApplication::clipboard()->setImage(figureOf(kind).toImage());
    emit m_workspace.statusChanged("The figure is on the clipboard.");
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
