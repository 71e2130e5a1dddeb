#include "ui/window/MeasurementControls.h"

#include "core/io/measurements/DataTable.h"
#include "ui/widgets/Choice.h"
#include "ui/widgets/Layouts.h"
#include "ui/window/TablePreview.h"

#include <QGridLayout>

namespace gainplane {

namespace {

constexpr Names<DateOrder, 5> dateOrderTitles{
    "",
    {QT_TRANSLATE_NOOP("QObject", "day first"), QT_TRANSLATE_NOOP("QObject", "month first"),
     QT_TRANSLATE_NOOP("QObject", "year first"), QT_TRANSLATE_NOOP("QObject", "year and week"),
     QT_TRANSLATE_NOOP("QObject", "plain numbers")}};
constexpr Names<bool, 2> scaleTitles{
    "", {QT_TRANSLATE_NOOP("QObject", "from 0 to 1"), QT_TRANSLATE_NOOP("QObject", "in percent")}};
constexpr Names<DecimalMark, 2> markTitles{
    "", {QT_TRANSLATE_NOOP("QObject", "decimal point"), QT_TRANSLATE_NOOP("QObject", "decimal comma")}};

/// A number that no heading can be mistaken for.
std::string numberedColumn(int number) {
    return concat("#", number);
}

void keepNarrow(QComboBox* box) {
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(8);
    box->setPlaceholderText(QObject::tr("choose…"));
}

/// The position of each column is its number.
void offerColumns(QComboBox* box, const QString& none, const MeasurementReading::Table& table) {
    constexpr std::size_t mostOffered = 200;
    box->clear();
    box->addItem(none);
    for (std::size_t column = 0; column < std::min(table.width, mostOffered); ++column)
        box->addItem(columnTitle(table.header, column));
}

/// A choice appears once it has been asked for, and is blank until it is made.
template <class Value>
void showChoice(QComboBox* box, const std::optional<Value>& value, bool isAsked) {
    box->setVisible(value || isAsked);
    box->setCurrentIndex(value && !isAsked ? static_cast<int>(*value) : -1);
}

} // namespace

MeasurementControls::MeasurementControls()
    : m_dates(makeChoice(dateOrderTitles, tr("Order of dates"), tr("How to read times such as 01/02/03."),
                         [this](DateOrder order) {
                             m_options.dates = order;
                             emit corrected();
                         })),
      m_scale(makeChoice(scaleTitles, tr("Scale"), tr("Whether the shares run up to 1 or to 100."),
                         [this](bool isPercent) {
                             m_options.isPercent = isPercent;
                             emit corrected();
                         })),
      m_mark(makeChoice(markTitles, tr("Decimal mark"), tr("This decides whether 1,234 is above a thousand."),
                        [this](DecimalMark mark) {
                            m_options.decimalMark = mark;
                            emit corrected();
                        })) {
    introduce(m_filterColumn, tr("Filter column"), tr("Takes only some of the rows, by this column."));
    introduce(m_filterSense, tr("Filter sense"), tr("Whether the rows with that value are kept or left out."));
    introduce(m_filterValue, tr("Filter value"), tr("A value of that column."));
    m_filterSense->addItems({tr("is"), tr("is not")});
    for (QComboBox* box : {m_dates, m_scale, m_mark, m_filterColumn, m_filterValue})
        keepNarrow(box);
    for (QComboBox* box : {m_dates, m_scale, m_mark})
        box->setMinimumContentsLength(12);
    for (QComboBox* box : {m_filterColumn, m_filterSense, m_filterValue})
        connect(box, &QComboBox::activated, this, &MeasurementControls::chooseFilter);

    const auto word = [](const QString& text) { return new QLabel(text); };
    auto* grid = new QGridLayout;
    grid->addWidget(word(tr("Time")), 0, 0);
    grid->addLayout(row({{makeColumnChoice(Role::Time, tr("Time column"), tr("The times or dates.")), 1},
                         m_dates,
                         m_mark,
                         word(tr("Series")),
                         {makeColumnChoice(Role::Series, tr("Series column"),
                                           tr("What tells several populations or trials apart.")),
                          1}}),
                    0, 1);
    grid->addWidget(word(tr("Share")), 1, 0);
    grid->addLayout(
        row({{makeColumnChoice(Role::Share, tr("Share column"), tr("The shares of the first action.")), 1},
             m_scale,
             word(tr("or count")),
             {makeColumnChoice(Role::Count, tr("Count column"), tr("How many take the first action.")), 1},
             word(tr("of total")),
             {makeColumnChoice(Role::Total, tr("Total column"), tr("How many there are in all.")), 1},
             word(tr("or beside")),
             {makeColumnChoice(Role::Other, tr("Other column"), tr("How many take the second action.")), 1}}),
        1, 1);
    grid->addWidget(word(tr("Rows")), 2, 0);
    grid->addLayout(row({{m_filterColumn, 1}, m_filterSense, {m_filterValue, 1}, {}}), 2, 1);
    setLayout(column({grid, m_splitting}, wideGap));

    connect(m_splitting, &SplittingControls::corrected, this, [this](bool changesColumns) {
        if (changesColumns)
            m_options = {};
        m_options.table = m_splitting->options();
        emit corrected();
    });
}

QComboBox* MeasurementControls::makeColumnChoice(Role role, const QString& name, const QString& tip) {
    QComboBox* box = m_columns[role] = new QComboBox;
    introduce(box, name, tip);
    keepNarrow(box);
    connect(box, &QComboBox::activated, this, [this, role](int number) { chooseColumn(role, number); });
    return box;
}

/// A choice pushes out those that it contradicts, which the reader then looks for anew.
void MeasurementControls::chooseColumn(Role role, int number) {
    const auto isOfCounts = [](Role which) {
        return which == Role::Count || which == Role::Total || which == Role::Other;
    };
    const auto contradicts = [&](const auto& entry) {
        const Role other = entry.first;
        const bool areRivals =
            (role == Role::Share && isOfCounts(other)) || (other == Role::Share && isOfCounts(role)) ||
            (isOfCounts(role) && isOfCounts(other) && role != Role::Count && other != Role::Count);
        return other == role || (number > 0 && (areRivals || entry.second == numberedColumn(number)));
    };

    std::erase_if(m_options.columns, contradicts);
    if (number > 0 || role == Role::Series)
        m_options.columns[role] = number > 0 ? numberedColumn(number) : std::string(noSeriesColumn);
    if (role == Role::Time)
        m_options.dates.reset();
    if (role == Role::Share)
        m_options.isPercent.reset();
    emit corrected();
}

void MeasurementControls::chooseFilter() {
    const int number = m_filterColumn->currentIndex();
    const bool isSameColumn = !m_options.filters.empty() && m_options.filters[0].column == numberedColumn(number);
    m_options.filters.clear();
    if (number > 0)
        m_options.filters = {{numberedColumn(number),
                              isSameColumn ? m_filterValue->currentText().toStdString()
                                           : cellOf(m_firstRow, static_cast<std::size_t>(number - 1)),
                              m_filterSense->currentIndex() == 1}};
    emit corrected();
}

void MeasurementControls::follow(const MeasurementReading& reading) {
    using Topic = MeasurementQuestion::Topic;
    const auto asks = [&reading](Topic topic) { return reading.question && reading.question->topic == topic; };
    const MeasurementReading::Table table = reading.table.value_or(MeasurementReading::Table());
    m_firstRow = table.firstRows.empty() ? Row() : table.firstRows.front();

    followColumns(reading, table);
    followFilter(table);
    m_splitting->follow(table.options);
    showChoice(m_dates, m_options.dates ? m_options.dates : reading.dates, asks(Topic::Dates));
    showChoice(m_scale,
               reading.columns.contains(Role::Share)
                   ? std::optional(m_options.isPercent.value_or(reading.isPercent))
                   : std::nullopt,
               asks(Topic::Percent));
    showChoice(m_mark, m_options.decimalMark, asks(Topic::Marks));
}

void MeasurementControls::followColumns(const MeasurementReading& reading, const MeasurementReading::Table& table) {
    using Topic = MeasurementQuestion::Topic;
    for (const auto& [role, box] : m_columns) {
        offerColumns(box, role == Role::Series ? tr("one series") : "–", table);
        const auto taken = reading.columns.find(role);
        box->setCurrentIndex(taken != reading.columns.end() ? static_cast<int>(taken->second + 1) : 0);
    }

    // What is asked about is left blank.
    for (const auto& [topic, role] : {std::pair{Topic::Time, Role::Time},
                                      {Topic::Series, Role::Series},
                                      {Topic::Values, Role::Share},
                                      {Topic::Values, Role::Count}})
        if (reading.question && reading.question->topic == topic && !m_options.columns.contains(role))
            m_columns[role]->setCurrentIndex(-1);
}

void MeasurementControls::followFilter(const MeasurementReading::Table& table) {
    const bool hasFilter = !m_options.filters.empty();
    offerColumns(m_filterColumn, tr("all rows"), table);
    m_filterColumn->setCurrentIndex(hasFilter ? std::stoi(m_options.filters[0].column.substr(1)) : 0);
    m_filterSense->setVisible(hasFilter);
    m_filterValue->setVisible(hasFilter);

    m_filterValue->clear();
    for (const std::string& value : table.filterValues)
        m_filterValue->addItem(asText(value));
    if (hasFilter)
        m_filterValue->setCurrentText(asText(m_options.filters[0].value));
}

} // namespace gainplane
