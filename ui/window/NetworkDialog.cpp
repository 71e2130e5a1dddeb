#include "ui/window/NetworkDialog.h"

#include "core/support/Lists.h"
#include "ui/document/Strings.h"
#include "ui/widgets/Layouts.h"

#include <QHeaderView>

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

    introduce(m_rows, tr("First rows"),
              tr("The top of the file, as it was read. The columns in bold give the links."));
    m_rows->setEditTriggers(QAbstractItemView::NoEditTriggers);
    m_rows->setSelectionMode(QAbstractItemView::NoSelection);
    m_rows->setTabKeyNavigation(false);
    m_rows->setWordWrap(false);
    m_rows->verticalHeader()->hide();
    m_rows->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    m_rows->horizontalHeader()->setMaximumSectionSize(fontMetrics().horizontalAdvance("0") * 60);
    m_picture->setTheme(theme);
    m_picture->setMinimumSize(280, 240);

    auto* buttons = makeButtonBox(*this, QDialogButtonBox::Cancel);
    m_accept = buttons->addButton(tr("Use this network"), QDialogButtonBox::AcceptRole);
    m_accept->setObjectName("useNetwork");
    connect(m_controls, &TableControls::corrected, this, &NetworkDialog::read);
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
    constexpr std::size_t mostColumns = 60;
    const std::optional<NetworkReading::Table>& table = m_reading->table;
    const std::vector<Row>& rows = m_reading->firstRows;
    const std::size_t columns = std::clamp<std::size_t>(table ? table->columns : 1, 1, mostColumns);

    m_rows->clear();
    m_rows->setRowCount(static_cast<int>(rows.size()));
    m_rows->setColumnCount(static_cast<int>(columns));
    m_rows->setShowGrid(table.has_value());
    m_rows->horizontalHeader()->setVisible(table.has_value());
    m_rows->horizontalHeader()->setStretchLastSection(!table);

    for (std::size_t column = 0; column < columns; ++column) {
        const bool hasEnds = table && hasEndColumns(table->shape.layout);
        const bool isEnd = hasEnds && contains(table->shape.ends, column);
        const auto itemOf = [&](const auto& text) {
            auto* item = new QTableWidgetItem(asText(text).left(200));
            QFont type = font();
            type.setBold(isEnd);
            item->setFont(type);
            if (hasEnds && !isEnd)
                item->setForeground(palette().placeholderText());
            return item;
        };

        const bool hasHeader = table && !table->header.empty();
        const std::string heading = hasHeader && column < table->header.size() ? table->header[column] : "";
        m_rows->setHorizontalHeaderItem(static_cast<int>(column),
                                        hasHeader ? itemOf(heading) : itemOf(filled(tr("column %1"), column + 1)));
        for (std::size_t index = 0; index < rows.size(); ++index)
            if (column < rows[index].size())
                m_rows->setItem(static_cast<int>(index), static_cast<int>(column), itemOf(rows[index][column]));
    }
    m_rows->resizeColumnsToContents();
}

void importNetwork(const FilePath& path, Workspace& workspace, QWidget& window) {
    try {
        NetworkDialog dialog(readBytes(path), path, workspace.theme(), &window);
        const bool isTaken = dialog.exec() == QDialog::Accepted;
        const std::optional<ImportedNetwork>& network = dialog.reading().network;
        if (!isTaken || !network)
            return;

        workspace.document.editOrThrow(QObject::tr("Import a network"), [&network](Scenario& scenario) {
            scenario.model.population.size = 0;
            scenario.model.population.network = Network::of(network->list);
        });
        emit workspace.statusChanged(
            filled(QObject::tr("The network of %1 has %2."), displayName(path), network->describe()));
    } catch (const InputError& error) {
        emit workspace.noticed({filled(QObject::tr("No network was imported. %1"), error.what()), Tone::Bad});
    }
}

} // namespace gainplane
