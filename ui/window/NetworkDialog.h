#pragma once

#include "ui/panels/Workspace.h"
#include "ui/plots/AgentPlot.h"
#include "ui/window/TableControls.h"

#include <QDialog>
#include <QPushButton>
#include <QTableWidget>

namespace gainplane {

/// Shows a file's first rows, how they were read, and the network that results, before the window takes it.
class NetworkDialog : public QDialog {
    Q_OBJECT

public:
    NetworkDialog(std::string bytes, FilePath path, const Theme& theme, QWidget* parent);

    bool isReading() const { return m_reader.isBusy(); }

    /// The reading that is shown. It has a network if the dialog was accepted.
    const NetworkReading& reading() const { return *m_reading; }

private:
    void read();
    void showReading();
    void showRows();

    const std::string m_bytes;
    const FilePath m_path;
    std::shared_ptr<const NetworkReading> m_reading = std::make_shared<const NetworkReading>();

    Text* m_counts = named("networkCounts", new Text(Tone::Plain, Text::Bold));
    Text* m_how = named("networkReading", new Text(Tone::Muted));
    Text* m_problem = named("networkProblem", new Text);
    QTableWidget* m_rows = new QTableWidget;
    AgentPlot* m_picture = new AgentPlot;
    TableControls* m_controls = new TableControls;
    QPushButton* m_accept = nullptr;

    Worker m_reader{{}, Worker::Priority::Interactive}; ///< Last, so that its thread ends before the rest goes.
};

/// Shows the dialog, and puts the agents on the network if the user takes it. A broken file changes nothing.
void importNetwork(const FilePath& path, Workspace& workspace, QWidget& window);

} // namespace gainplane
