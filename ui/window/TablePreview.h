#pragma once

#include "core/table/TextLine.h"

#include <QTableWidget>
#include <map>

namespace gainplane {

/// The first rows of a file, as they were read.
class TablePreview : public QTableWidget {
    Q_OBJECT

public:
    explicit TablePreview(const QString& tip);

    /// The columns in `used` are bold, and the others faint, if any are used. A note stands under a column's
    /// heading.
    void showTable(const Row& header, const std::vector<Row>& rows, std::size_t width,
                   const std::map<std::size_t, QString>& used);

    /// For a file that is no table: one line to a row.
    void showLines(const std::vector<Row>& rows);
};

/// A column's heading, or its number if it has none.
QString columnTitle(const Row& header, std::size_t column);

} // namespace gainplane
