#include "ui/window/MeasurementDialog.h"

#include "ui/document/Strings.h"
#include "ui/widgets/Layouts.h"
#include "ui/window/TableImport.h"

namespace gainplane {

namespace {

QString titleOfRole(Role role) {
    const std::array titles{QObject::tr("time"),  QObject::tr("share"),  QObject::tr("count"),
                            QObject::tr("total"), QObject::tr("others"), QObject::tr("series")};
    return "↳ " + titles[static_cast<std::size_t>(role)];
}

} // namespace

MeasurementDialog::MeasurementDialog(std::string bytes, const QString& source, const Theme& theme, QWidget* parent)
    : QDialog(parent), m_bytes(std::move(bytes)), m_source(source.toStdString()) {
    setWindowTitle(filled(tr("Measurements from %1"), source));
    m_plot->setTheme({theme.dark});
    m_plot->setMinimumSize(340, 240);

    auto* buttons = makeButtonBox(*this, QDialogButtonBox::Cancel);
    m_accept = named("useData", buttons->addButton(tr("Use these data"), QDialogButtonBox::AcceptRole));
    offerOtherKind(*this, *buttons, tr("This is a network"), tr("Reads the table as links between agents."));
    connect(m_controls, &MeasurementControls::corrected, this, &MeasurementDialog::read);
    connect(&m_reader, &Worker::failed, m_remarks, &Text::setText);

    setLayout(column({m_counts, m_remarks, {row({{m_rows, 1}, {m_plot, 1}}), 1}, m_controls, buttons}, wideGap));
    layout()->setContentsMargins(panelMargins);
    resize(920, 580);
    m_controls->follow(*m_reading);
    read();
}

void MeasurementDialog::read() {
    m_accept->setEnabled(false);
    m_counts->setText(tr("Reading…"));

    m_reader.submit([this, options = m_controls->options()](const Work& work, const Worker::Deliver& deliver) {
        const auto reading =
            std::make_shared<const MeasurementReading>(readMeasurements(m_bytes, m_source, options));
        const auto show = [&](const FitPtr& fit) {
            work.throwIfCancelled();
            deliver([this, reading, fit, options] {
                m_plot->setScene({reading->data, fit});
                if (options == m_controls->options() && std::exchange(m_reading, reading) != reading)
                    showReading();
            });
        };

        // A large fit takes seconds, which the points need not wait for.
        show(nullptr);
        if (reading->data)
            show(std::make_shared<const Fit>(fitGame(reading->data, work)));
    });
}

void MeasurementDialog::showReading() {
    const MeasurementReading& reading = *m_reading;
    QStringList remarks;
    if (reading.data) {
        m_counts->setText(asText(reading.data->describe()));
        remarks << filled(tr("It takes %1."), reading.how);
    } else {
        m_counts->setText(reading.question ? tr("Please choose below")
                                           : tr("No measurements can be read this way"));
        remarks << fullSentence(reading.question ? reading.question->what() : reading.fault);
    }

    if (reading.question && reading.question->topic == MeasurementQuestion::Topic::Series)
        remarks << tr("Keep or drop some under Rows, or choose the column of the series.");
    if (reading.data && reading.skippedRows > 0)
        remarks << filled(tr("Rows without a value are skipped: %1."), reading.skippedRows);
    for (const std::string& warning : reading.warnings)
        remarks << fullSentence(warning);
    m_remarks->setText(remarks.join(' '));
    if (reading.data && reading.warnings.empty())
        m_remarks->setTone(Tone::Muted);
    else
        m_remarks->setTone(reading.fault.empty() ? Tone::Doubt : Tone::Bad);

    std::map<std::size_t, QString> used;
    for (const auto& [role, column] : reading.columns)
        used[column] = titleOfRole(role);
    const MeasurementReading::Table table = reading.table.value_or(MeasurementReading::Table());
    m_rows->showTable(table.header, table.firstRows, table.width, used);
    m_controls->follow(reading);
    m_plot->setVisible(reading.data != nullptr);

    m_accept->setEnabled(reading.data != nullptr);
    m_accept->setDefault(true);
}

} // namespace gainplane
