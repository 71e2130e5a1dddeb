#include "ui/window/NetworkDialog.h"

#include "ui/document/Strings.h"
#include "ui/widgets/Layouts.h"
#include "ui/window/TableImport.h"

namespace gainplane {

namespace {

/// A picture of a network, with all its agents alike.
std::shared_ptr<const AgentSnapshots> snapshotOf(const LinkList& list, const Work& work) {
    const Model model{.population = {.network = Network::of(list)}};
    return std::make_shared<const AgentSnapshots>(
        AgentSnapshots{Layout::of(model, work), 1, {AgentSnapshots::Frame().set()}});
}

} // namespace

NetworkDialog::NetworkDialog(std::string bytes, FilePath path, const Theme& theme, QWidget* parent)
    : QDialog(parent), m_bytes(std::move(bytes)), m_path(std::move(path)) {
    setWindowTitle(filled(tr("Import %1"), pathText(m_path.filename())));
    m_problem->hide();
    m_controls->hide();

    m_picture->setTheme(theme);
    m_picture->setMinimumSize(280, 240);

    auto* buttons = makeButtonBox(*this, QDialogButtonBox::Cancel);
    m_accept = buttons->addButton(tr("Use this network"), QDialogButtonBox::AcceptRole);
    m_accept->setObjectName("useNetwork");
    offerOtherKind(*this, *buttons, tr("These are measurements"), tr("Reads the file as shares over time."));
    connect(m_controls, &LinkControls::corrected, this, &NetworkDialog::read);
    connect(&m_reader, &Worker::failed, m_problem, &Text::setOrHide);

    setLayout(
        column({m_counts, m_how, m_problem, {row({{m_rows, 3}, {m_picture, 2}}, 10), 1}, m_controls, buttons}, 8));
    layout()->setContentsMargins(12, 12, 12, 12);
    resize(820, 540);
    read();
}

void NetworkDialog::read() {
    m_accept->setEnabled(false);
    m_counts->setText(tr("Reading…"));

    m_reader.submit([this, options = m_controls->options()](const Work& work, const Worker::Deliver& deliver) {
        const auto reading = std::make_shared<const NetworkReading>(readNetwork(m_bytes, m_path, options));
        const auto show = [&](const std::shared_ptr<const AgentSnapshots>& picture) {
            work.throwIfCancelled();
            deliver([this, reading, picture, options] {
                m_picture->setSnapshots(picture, {});
                if (options == m_controls->options() && std::exchange(m_reading, reading) != reading)
                    showReading();
            });
        };

        // Laying a large network out takes a second, which the counts need not wait for.
        show(nullptr);
        if (reading->network)
            show(snapshotOf(reading->network->list, work));
    });
}

void NetworkDialog::showReading() {
    const NetworkReading& reading = *m_reading;
    m_counts->setText(reading.network ? asText(reading.network->describe())
                                      : tr("No network can be read this way"));
    QStringList sentences;
    if (!reading.how.empty())
        sentences << filled(tr("It is read %1."), reading.how);
    for (const std::string& warning : reading.warnings)
        sentences << fullSentence(warning);
    m_how->setOrHide(sentences.join(' '));

    QStringList problems;
    if (const auto question = reading.question())
        problems << filled(tr("Please check: %1."), question->text);
    if (!reading.fault.empty())
        problems << fullSentence(reading.fault);
    m_problem->setOrHide(problems.join(' '));
    m_problem->setTone(reading.network ? Tone::Doubt : Tone::Bad);

    m_controls->setVisible(reading.table.has_value());
    if (reading.table)
        m_controls->follow(*reading.table);
    showRows();

    // If the reading is in doubt, Enter alone must not accept it.
    m_accept->setEnabled(reading.network.has_value());
    m_accept->setAutoDefault(!reading.question());
    m_accept->setDefault(!reading.question());
}

void NetworkDialog::showRows() {
    const std::optional<NetworkReading::Table>& table = m_reading->table;
    if (!table)
        return m_rows->showLines(m_reading->firstRows);

    std::map<std::size_t, QString> ends;
    if (hasEndColumns(table->shape.layout))
        ends = {{table->shape.ends[0], ""}, {table->shape.ends[1], ""}};
    m_rows->showTable(table->header, m_reading->firstRows, table->columns, ends);
}

} // namespace gainplane
