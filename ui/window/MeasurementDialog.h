#pragma once

#include "ui/compute/Worker.h"
#include "ui/plots/FitPlot.h"
#include "ui/widgets/Labels.h"
#include "ui/window/MeasurementControls.h"
#include "ui/window/TablePreview.h"

#include <QDialog>

namespace gainplane {

/// Shows a table's first rows, which column was taken for what, and a plot, before the window takes the
/// measurements.
class MeasurementDialog : public QDialog {
    Q_OBJECT

public:
    MeasurementDialog(std::string bytes, const QString& source, const Theme& theme, QWidget* parent);

    bool isReading() const { return m_reader.isBusy(); }

    /// The reading that is shown. It has data if the dialog was accepted.
    const MeasurementReading& reading() const { return *m_reading; }

private:
    void read();
    void showReading();

    const std::string m_bytes;
    const std::string m_source;
    std::shared_ptr<const MeasurementReading> m_reading = std::make_shared<const MeasurementReading>();

    Text* m_counts = named("dataCounts", new Text(Tone::Plain, Text::Bold));
    Text* m_remarks = named("dataRemarks", new Text);
    TablePreview* m_rows =
        new TablePreview(tr("The first rows, as they were read. The columns in bold are taken."));
    FitPlot* m_plot = new FitPlot(FitPlot::Quantity::Shares);
    MeasurementControls* m_controls = new MeasurementControls;
    QPushButton* m_accept = nullptr;

    Worker m_reader{{}, Worker::Priority::Interactive}; ///< Last, so that its thread ends before the rest goes.
};

} // namespace gainplane
