#include "ui/window/LinkControls.h"

#include "ui/widgets/Choice.h"
#include "ui/widgets/Layouts.h"
#include "ui/window/TablePreview.h"

namespace gainplane {

LinkControls::LinkControls()
    : m_layout(makeChoice(tableLayoutTitles, tr("Layout"), tr("How the table holds its links."),
                          [this](TableLayout layout) {
                              m_options.layout = layout;
                              if (!hasEndColumns(layout))
                                  m_options.columns.clear();
                              emit corrected();
                          })) {
    introduce(m_columns[0], tr("From"), tr("The column with one end of each link."));
    introduce(m_columns[1], tr("To"), tr("The column with the other end."));
    introduce(m_columns[2], tr("Unless 0"), tr("A column in which 0 means that there is no link."));

    m_ends = boxed(row({new QLabel(tr("Links go from")),
                        {m_columns[0], 1},
                        new QLabel(tr("to")),
                        {m_columns[1], 1},
                        new QLabel(tr("unless 0 is in")),
                        {m_columns[2], 1}}));
    QSizePolicy keepingRoom = m_ends->sizePolicy();
    keepingRoom.setRetainSizeWhenHidden(true);
    m_ends->setSizePolicy(keepingRoom);
    setLayout(column({row({new QLabel(tr("Read it as")), m_layout, {}}), m_ends, m_splitting}, wideGap));

    connect(m_splitting, &SplittingControls::corrected, this, [this](bool changesColumns) {
        m_options.table = m_splitting->options();
        if (changesColumns)
            m_options.columns.clear();
        emit corrected();
    });
    for (QComboBox* box : m_columns) {
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        box->setMinimumContentsLength(8);
        connect(box, &QComboBox::activated, this, &LinkControls::takeColumns);
    }
}

void LinkControls::takeColumns() {
    m_options.layout = static_cast<TableLayout>(m_layout->currentIndex());
    m_options.columns.clear();
    for (const QComboBox* box : m_columns)
        if (const int number = box->currentData().toInt(); number > 0)
            m_options.columns.push_back(std::to_string(number));
    emit corrected();
}

void LinkControls::fillColumns(const NetworkReading::Table& table) {
    constexpr std::size_t mostOffered = 100;
    const std::array chosen{table.shape.ends[0] + 1, table.shape.ends[1] + 1,
                            table.shape.linkIfNotZero ? *table.shape.linkIfNotZero + 1 : 0};

    for (std::size_t which = 0; QComboBox * box : m_columns) {
        box->clear();
        if (box == m_columns.back())
            box->addItem(tr("no column"), 0);
        for (std::size_t index = 0; index < std::min(table.columns, mostOffered); ++index)
            box->addItem(columnTitle(table.header, index), static_cast<int>(index + 1));

        // The columns that the user has chosen stay selected, even while they give no network.
        const int number = which < m_options.columns.size() ? std::stoi(m_options.columns[which])
                                                            : static_cast<int>(chosen[which]);
        box->setCurrentIndex(box->findData(number));
        ++which;
    }
}

void LinkControls::follow(const NetworkReading::Table& table) {
    m_layout->setCurrentIndex(static_cast<int>(table.shape.layout));
    m_splitting->follow(table.options);
    m_ends->setVisible(hasEndColumns(table.shape.layout));
    fillColumns(table);
}

} // namespace gainplane
