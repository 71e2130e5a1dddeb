#pragma once

#include "core/table/TextTable.h"

#include <QCheckBox>
#include <QComboBox>
#include <QSpinBox>

namespace gainplane {

/// Shows how a file is split into a header and rows of cells, and lets the user correct that.
class SplittingControls : public QWidget {
    Q_OBJECT

public:
    SplittingControls();

    /// Only what the user has said.
    const TableOptions& options() const { return m_options; }

    /// Shows how the table was taken, where the user has said nothing.
    void follow(const TableOptions& taken);

signals:
    /// Another separator or first line makes other columns.
    void corrected(bool changesColumns);

private:
    TableOptions m_options;
    QComboBox* m_separator;
    QSpinBox* m_skipped = new QSpinBox;
    QCheckBox* m_header = new QCheckBox(tr("The first row is a header"));
    QCheckBox* m_hashes = new QCheckBox(tr("A row can begin with #"));
};

} // namespace gainplane
