#pragma once

#include "ui/window/ExportCommands.h"
#include "ui/window/FileCommands.h"
#include "ui/window/WindowContents.h"

#include <QMainWindow>

namespace gainplane {

/// Puts the panels and commands together. It holds no logic of the model.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(const Scenario& scenario);
    ~MainWindow() override;

    Workspace& workspace() { return m_workspace; }
    FileCommands& files() { return m_files; }
    ExportCommands& exports() { return m_exports; }

protected:
    bool event(QEvent* event) override;
    bool focusNextPrevChild(bool next) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void addWindowCommands();
    void setPresenting(bool presenting);
    void showPanels();
    void applyLook();
    void focusPlot(Qt::FocusReason reason);
    void followDocument();

    Workspace m_workspace;
    Commands m_commands{*this};

    FileCommands m_files{m_commands, m_workspace};
    ExportCommands m_exports{m_commands, m_workspace};

    WindowContents* m_contents = nullptr;
    QByteArray m_geometryBeforePresenting;
    bool m_presenting = false;
};

} // namespace gainplane
