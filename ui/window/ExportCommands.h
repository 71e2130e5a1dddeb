#pragma once

#include "core/script/Script.h"
#include "ui/panels/Workspace.h"
#include "ui/window/Commands.h"

namespace gainplane {

class FigureDialog;

/// Figures, CSV files, scripts and the clipboard.
class ExportCommands : public QObject {
    Q_OBJECT

public:
    enum class Data { Paths, Measures, Sweep };

    ExportCommands(Commands& commands, Workspace& workspace);

    /// Waits until the plots show their final results, with a dialog if that takes long. False if cancelled.
    bool awaitResults();

    /// What is on screen now.
    Figure figureOf(FigureKind kind) const;

    /// Shows its progress, and can be cancelled. Reports how it ended.
    void saveFigure(const Figure& figure, const FilePath& path);

    /// Enables the commands for scripts, or says on them why there can be none. That takes a search of a typed φ,
    /// so it is done when their menu opens.
    void offerScripts();

    /// Computes and writes in the background.
    void writeCsv(Data data, const FilePath& path);
    bool isWriting() const { return m_writer.isBusy(); }

    /// Asks about an export that is still running. False if the user wants to stay.
    bool mayClose() const;

private:
    const Scenario& scenarioShown() const { return m_workspace.document.scenario(); }
    FigureKind mainFigure() const { return mainFigureOf(scenarioShown().view.page); }
    void exportFigure(FigureKind kind);
    void exportAnimation();
    void saveFigureAs(const FigureDialog& dialog, const QStringList& filters);
    void copyFigure(FigureKind kind);
    void copy(const Figure& figure);
    void saveScript(const std::string& script, Language language, const QString& filter);

    /// Runs an export and reports how it ended. `action` returns the message for success.
    void reportExport(const std::function<QString()>& action);
    void addCsvCommand(Data data, const QString& name, const QString& text, const QString& title,
                       const QString& tip);
    void addScriptCommand(Language language, const QString& text, const QString& filter);
    void showPlotMenu(FigureKind kind, const QPoint& position);

    Commands& m_commands;
    Workspace& m_workspace;
    Worker m_writer{{}, Worker::Priority::Background};
};

} // namespace gainplane
