#include "ui/window/TableControls.h"

#include "ui/widgets/Choice.h"
#include "ui/widgets/Layouts.h"

namespace gainplane {

TableControls::TableControls()
    : m_layout(makeChoice(tableLayoutTitles, tr("Layout"), tr("How the table holds its links."),
                          [this](TableLayout layout) {
                              m_options.layout = layout;
                              if (!hasEndColumns(layout))
                                  m_options.columns.clear();
                              emit corrected();
                          })),
      m_separator(makeChoice(separatorNames, tr("Separator"), tr("What stands between the cells."),
                             [this](Separator separator) {
                                 reshape([separator](TableOptions& table) { table.separator = separator; });
                             })) {
    introduce(m_skipped, tr("Lines above"), tr("How many lines of titles stand above the table."));
    introduce(m_header, tr("Header"), tr("Whether the first row names the columns."));
    introduce(m_hashes, tr("Hash names"), tr("Whether a line such as #vote,ada is a link, and no comment."));
    introduce(m_columns[0], tr("From"), tr("The column with one end of each link."));
    introduce(m_columns[1], tr("To"), tr("The column with the other end."));
    introduce(m_columns[2], tr("Unless 0"), tr("A column in which 0 means that there is no link."));
    m_skipped->setRange(0, 1'000'000);

    m_ends = boxed(row({new QLabel(tr("Links go from")),
                        {m_columns[0], 1},
                        new QLabel(tr("to")),
                        {m_columns[1], 1},
                        new QLabel(tr("unless 0 is in")),
                        {m_columns[2], 1}}));
    QSizePolicy keepingRoom = m_ends->sizePolicy();
    keepingRoom.setRetainSizeWhenHidden(true);
    m_ends->setSizePolicy(keepingRoom);
    setLayout(column({row({new QLabel(tr("Read it as")),
                           m_layout,
                           new QLabel(tr("with the separator")),
                           m_separator,
                           new QLabel(tr("below line")),
                           m_skipped,
                           {}}),
                      row({m_header, m_hashes, {}}, 18), m_ends},
                     8));

    connect(m_skipped, &QSpinBox::valueChanged, this,
            [this](int lines) { reshape([lines](TableOptions& table) { table.skippedLines = lines; }); });
    connect(m_header, &QCheckBox::clicked, this,
            [this](bool on) { reshape([on](TableOptions& table) { table.hasHeader = on; }); });
    connect(m_hashes, &QCheckBox::clicked, this,
            [this](bool on) { reshape([on](TableOptions& table) { table.hashBeginsName = on; }); });
    for (QComboBox* box : m_columns) {
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        box->setMinimumContentsLength(8);
        connect(box, &QComboBox::activated, this, &TableControls::takeColumns);
    }
}

void TableControls::reshape(const std::function<void(TableOptions&)>& change) {
    const TableOptions before = m_options.table;
    change(m_options.table);
    if (before.separator != m_options.table.separator || before.skippedLines != m_options.table.skippedLines)
        m_options.columns.clear();
    emit corrected();
}

void TableControls::takeColumns() {
    m_options.layout = static_cast<TableLayout>(m_layout->currentIndex());
    m_options.columns.clear();
    for (const QComboBox* box : m_columns)
        if (const int number = box->currentData().toInt(); number > 0)
            m_options.columns.push_back(std::to_string(number));
    emit corrected();
}

void TableControls::fillColumns(const NetworkReading::Table& table) {
    constexpr std::size_t mostOffered = 100;
    const std::array chosen{table.shape.ends[0] + 1, table.shape.ends[1] + 1,
                            table.shape.linkIfNotZero ? *table.shape.linkIfNotZero + 1 : 0};

    for (std::size_t which = 0; QComboBox * box : m_columns) {
        box->clear();
        if (box == m_columns.back())
            box->addItem(tr("no column"), 0);
        for (std::size_t index = 0; index < std::min(table.columns, mostOffered); ++index) {
            const bool isNamed = index < table.header.size() && !table.header[index].empty();
            box->addItem(isNamed ? asText(table.header[index]).left(40) : filled(tr("column %1"), index + 1),
                         static_cast<int>(index + 1));
        }

        // The columns that the user has chosen stay selected, even while they give no network.
        const int number = which < m_options.columns.size() ? std::stoi(m_options.columns[which])
                                                            : static_cast<int>(chosen[which]);
        box->setCurrentIndex(box->findData(number));
        ++which;
    }
}

void TableControls::follow(const NetworkReading::Table& table) {
    const QSignalBlocker quiet(m_skipped);
    m_layout->setCurrentIndex(static_cast<int>(table.shape.layout));
    m_separator->setCurrentIndex(static_cast<int>(table.options.separator.value_or(Separator::Comma)));
    m_skipped->setValue(
        static_cast<int>(m_options.table.skippedLines.value_or(table.options.skippedLines.value_or(0))));
    m_header->setChecked(m_options.table.hasHeader.value_or(table.options.hasHeader == true));
    m_hashes->setVisible(table.options.hashBeginsName.has_value());
    m_hashes->setChecked(table.options.hashBeginsName == true);
    m_ends->setVisible(hasEndColumns(table.shape.layout));
    fillColumns(table);
}

} // namespace gainplane
