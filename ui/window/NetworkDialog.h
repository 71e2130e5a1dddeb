#pragma once

#include "core/io/Files.h"
#include "ui/compute/Worker.h"
#include "ui/plots/AgentPlot.h"
#include "ui/widgets/Labels.h"
#include "ui/window/LinkControls.h"
#include "ui/window/TablePreview.h"

#include <QDialog>
#include <QPushButton>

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
    TablePreview* m_rows =
        new TablePreview(tr("The top of the file, as it was read. The columns in bold give the links."));
    AgentPlot* m_picture = new AgentPlot;
    LinkControls* m_controls = new LinkControls;
    QPushButton* m_accept = nullptr;

    Worker m_reader{{}, Worker::Priority::Interactive}; ///< Last, so that its thread ends before the rest goes.
};

} // namespace gainplane
