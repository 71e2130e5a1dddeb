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
#include <QMenu>
#include <QMessageBox>
#include <QThread>
#include <QTimer>

namespace gainplane {

namespace {

QString scriptTip() {
    return QObject::tr("Saves a script that reproduces the runs on its own");
}

} // namespace

ExportCommands::ExportCommands(Commands& commands, Workspace& workspace)
    : m_commands(commands), m_workspace(workspace) {
    commands.add("exportFigure", tr("&Figure…"), {"Ctrl+E"}, tr("Saves a plot as PNG, SVG or PDF"),
                 [this] { exportFigure(mainFigure()); });
    commands.add("exportAnimation", tr("&Animation…"), {"Ctrl+Shift+E"},
                 tr("Saves the playback as an animated GIF"), [this] { exportAnimation(); });
    commands.add("copyFigure", tr("&Copy figure"), {"Ctrl+Shift+C"}, tr("Puts the main plot on the clipboard"),
                 [this] { copyFigure(mainFigure()); });
    addCsvCommand(Data::Paths, "trajectories", tr("&Trajectories as CSV…"), tr("Export trajectories"),
                  tr("Saves t, x and g of every trajectory"));
    addCsvCommand(Data::Measures, "measures", tr("&Measures as CSV…"), tr("Export measures"),
                  tr("Saves the outcome and measures of every trajectory"));
    addCsvCommand(Data::Sweep, "sweep", tr("&Sweep as CSV…"), tr("Export sweep"),
                  tr("Saves every cell of the maps"));
    addScriptCommand(Language::Python, tr("Script for &Python…"), tr("Python (*.py)"));
    addScriptCommand(Language::Matlab, tr("Script for MAT&LAB or Octave…"), tr("MATLAB (*.m)"));
    commands.add("copyCommand", tr("Copy as c&ommand"), {},
                 tr("Copies a command line that opens what is on screen"), [this] {
                     QApplication::clipboard()->setText(asText(commandFor(scenarioShown())));
                     emit m_workspace.statusChanged(tr("The command is on the clipboard."));
                 });

    connect(&workspace, &Workspace::plotMenuRequested, this, &ExportCommands::showPlotMenu);
    connect(&m_writer, &Worker::failed, this, [this](const QString& cause) {
        emit m_workspace.noticed({filled(tr("Not exported: %1"), cause), Tone::Bad});
    });
    workspace.activities.watch(m_writer, tr("Exporting"));
}

void ExportCommands::addCsvCommand(Data data, const QString& name, const QString& text, const QString& title,
                                   const QString& tip) {
    QAction* command = m_commands.add("export " + name, text, {}, tip, [this, data, name, title] {
        const FilePath path = askSavePath(m_commands.window(), title, toPath(name + ".csv"), {tr("CSV (*.csv)")});
        if (!path.empty())
            writeCsv(data, path);
    });

    connect(&m_writer, &Worker::busyChanged, command, [this, command] { command->setEnabled(!isWriting()); });
}

void ExportCommands::addScriptCommand(Language language, const QString& text, const QString& filter) {
    // Only the runs show whether a script can be made, so it is made before its name is asked for.
    const auto write = [this, language, filter] {
        m_writer.submit(
            [this, language, filter, scenario = scenarioShown()](const Work& work, const Worker::Deliver& deliver) {
                deliver([this, language, filter, script = writeScript(scenario, language, work)] {
                    QTimer::singleShot(0, this, [=, this] { saveScript(script, language, filter); });
                });
            });
    };
    m_commands.add("export " + asText(languageNames[language]), text, {}, scriptTip(), write)->setData(text);
}

void ExportCommands::offerScripts() {
    const std::string cause = whyNoScript(scenarioShown());
    for (const Language language : languageNames.values()) {
        QAction* command = m_commands["export " + asText(languageNames[language])];
        const QString text = command->data().toString();
        command->setEnabled(cause.empty() && !isWriting());
        command->setText(cause.empty() ? text : filled(tr("%1 (not for these runs)"), text));
        command->setToolTip(cause.empty() ? scriptTip() : literalTip(fullSentence(cause)));
    }
}

void ExportCommands::saveScript(const std::string& script, Language language, const QString& filter) {
    const FilePath path = askSavePath(m_commands.window(), tr("Export script"), "runs", {filter});
    if (path.empty())
        return;

    reportExport([&] {
        writeFile(path, script);
        if (const std::string caveat = caveatOfScriptName(path, language); !caveat.empty())
            emit m_workspace.noticed({fullSentence(caveat), Tone::Doubt});
        return filled(scenarioShown().pins.empty() ? tr("Exported %1") : tr("Exported %1, without the pins"),
                      pathText(path));
    });
}

void ExportCommands::reportExport(const std::function<QString()>& action) {
    try {
        emit m_workspace.statusChanged(action());
    } catch (const Cancelled&) {
        emit m_workspace.statusChanged(tr("The export was cancelled."));
    } catch (const std::runtime_error& error) {
        emit m_workspace.noticed({filled(tr("Not exported: %1"), error.what()), Tone::Bad});
    }
}

void ExportCommands::writeCsv(Data data, const FilePath& path) {
    m_writer.submit(
        [this, data, path, scenario = scenarioShown()](const Work& work, const Worker::Deliver& deliver) {
            writeFile(path, [&](const TextSink& sink) {
                if (data == Data::Paths)
                    writePathsCsv(scenario, std::nullopt, sink, work);
                else if (data == Data::Measures)
                    writeMeasuresCsv(scenario, sink, work);
                else
                    writeSweep(SweepRequest::of(scenario).plan, Format::Csv, sink, work);
            });
            deliver([this, path] { emit m_workspace.statusChanged(filled(tr("Exported %1"), pathText(path))); });
        });
}

bool ExportCommands::mayClose() const {
    return !isWriting() || QMessageBox::warning(&m_commands.window(), tr("Export running"),
                                                tr("An export has not finished. Abandon it?"),
                                                QMessageBox::Discard | QMessageBox::Cancel) == QMessageBox::Discard;
}

Figure ExportCommands::figureOf(FigureKind kind) const {
    return {.kind = kind,
            .size = rowOf(kind).size,
            .scene = m_workspace.scene(),
            .sweepScene = m_workspace.sweepScene(),
            .diagramScene = DiagramScene::of(scenarioShown(), m_workspace.results.diagram()),
            .fitScene = {scenarioShown().data, m_workspace.results.fit()},
            .time = m_workspace.highlights().time,
            .actions = scenarioShown().actions};
}

bool ExportCommands::awaitResults() {
    Results& results = m_workspace.results;
    results.resume();
    if (results.isSettled())
        return true;

    ProgressDialog dialog(tr("Export figure"), tr("Computing the plots"), m_commands.window());
    connect(&results, &Results::progressed, &dialog, &ProgressDialog::note);
    while (!results.isSettled() && dialog.keepGoing())
        QThread::msleep(5);
    return results.isSettled();
}

void ExportCommands::exportFigure(FigureKind kind) {
    if (!awaitResults())
        return;

    FigureDialog dialog(
        FigureDialog::Medium::Picture, kind, scenarioShown(),
        [this](FigureKind chosen) { return figureOf(chosen); }, &m_commands.window());
    const int answer = dialog.exec();
    if (answer == FigureDialog::Copy)
        copy(dialog.figure());
    else if (answer == QDialog::Accepted)
        saveFigureAs(dialog, {tr("PNG image (*.png)"), tr("SVG drawing (*.svg)"), tr("PDF document (*.pdf)")});
}

void ExportCommands::exportAnimation() {
    if (scenarioShown().starts.empty() && scenarioShown().pins.empty())
        return emit m_workspace.noticed({tr("There is nothing to play yet. Click in the plane first.")});
    if (!awaitResults())
        return;

    const auto revealed = [this](FigureKind chosen) {
        Figure figure = figureOf(chosen);
        figure.scene.hidesAnswers = false; // or nothing would move during a prediction
        return figure;
    };
    FigureDialog dialog(FigureDialog::Medium::Animation, FigureKind::Playback, scenarioShown(), revealed,
                        &m_commands.window());
    if (dialog.exec() == QDialog::Accepted)
        saveFigureAs(dialog, {tr("Animated GIF (*.gif)")});
}

void ExportCommands::saveFigureAs(const FigureDialog& dialog, const QStringList& filters) {
    const FilePath path =
        askSavePath(m_commands.window(), dialog.windowTitle(), figureNames[dialog.figure().kind], filters);
    if (!path.empty())
        saveFigure(dialog.figure(), path);
}

void ExportCommands::saveFigure(const Figure& figure, const FilePath& path) {
    reportExport([&] {
        ProgressDialog progress(isAnimation(path) ? tr("Export animation") : tr("Export figure"), tr("Drawing"),
                                m_commands.window());
        figure.save(path, progress.work());
        return filled(tr("Exported %1"), pathText(path));
    });
}

void ExportCommands::copy(const Figure& figure) {
    reportExport([&] {
        ProgressDialog progress(tr("Copy figure"), tr("Drawing"), m_commands.window());
        QApplication::clipboard()->setImage(figure.toImage(progress.work()));
        return tr("The figure is on the clipboard.");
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

    menu.addAction(tr("&Copy this plot"), this, [this, kind] { copyFigure(kind); });
    menu.addAction(tr("&Export this plot…"), this, [this, kind] { exportFigure(kind); });
    menu.exec(position);
}

} // namespace gainplane
