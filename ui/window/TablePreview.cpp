#include "ui/window/TablePreview.h"

#include "ui/document/Strings.h"
#include "ui/widgets/Labels.h"

#include <QHeaderView>

namespace gainplane {

TablePreview::TablePreview(const QString& tip) {
    introduce(this, tr("First rows"), tip);
    setEditTriggers(QAbstractItemView::NoEditTriggers);
    setSelectionMode(QAbstractItemView::NoSelection);
    setTabKeyNavigation(false);
    setWordWrap(false);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    horizontalHeader()->setMaximumSectionSize(fontMetrics().horizontalAdvance("0") * 60);
}

void TablePreview::showTable(const Row& header, const std::vector<Row>& rows, std::size_t width,
                             const std::map<std::size_t, QString>& used) {
    constexpr std::size_t mostColumns = 60;
    width = std::clamp<std::size_t>(width, 1, mostColumns);
    clear();
    setRowCount(static_cast<int>(rows.size()));
    setColumnCount(static_cast<int>(width));
    setShowGrid(true);
    horizontalHeader()->show();
    horizontalHeader()->setStretchLastSection(false);

    for (std::size_t column = 0; column < width; ++column) {
        const auto use = used.find(column);
        const auto itemOf = [&](const QString& text) {
            auto* item = new QTableWidgetItem(text.left(200));
            QFont type = font();
            type.setBold(use != used.end());
            item->setFont(type);
            if (!used.empty() && use == used.end())
                item->setForeground(palette().placeholderText());
            return item;
        };

        const bool hasNote = use != used.end() && !use->second.isEmpty();
        setHorizontalHeaderItem(static_cast<int>(column),
                                itemOf(columnTitle(header, column) + (hasNote ? '\n' + use->second : "")));
        for (std::size_t index = 0; index < rows.size(); ++index)
            if (column < rows[index].size())
                setItem(static_cast<int>(index), static_cast<int>(column), itemOf(asText(rows[index][column])));
    }
    resizeColumnsToContents();
}

void TablePreview::showLines(const std::vector<Row>& rows) {
    showTable({}, rows, 1, {});
    setShowGrid(false);
    horizontalHeader()->hide();
    horizontalHeader()->setStretchLastSection(true);
}

QString columnTitle(const Row& header, std::size_t column) {
    const bool isNamed = column < header.size() && !header[column].empty();
    return isNamed ? asText(shortened(header[column], 40)) : filled(QObject::tr("column %1"), column + 1);
}

} // namespace gainplane
