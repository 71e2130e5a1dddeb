#pragma once

#include "core/io/networks/NetworkReader.h"

#include <QCheckBox>
#include <QComboBox>
#include <QSpinBox>

namespace gainplane {

/// Shows how a table is read as a network, and lets the user correct that. The reader guesses the rest.
class TableControls : public QWidget {
    Q_OBJECT

public:
    TableControls();

    const NetworkOptions& options() const { return m_options; }

    void follow(const NetworkReading::Table& table);

signals:
    void corrected();

private:
    void takeColumns();
    void fillColumns(const NetworkReading::Table& table);

    /// Changes how the file is split into cells. Another separator or first line clears the chosen columns.
    void reshape(const std::function<void(TableOptions&)>& change);

    NetworkOptions m_options;
    QComboBox* m_layout;
    QComboBox* m_separator;
    QSpinBox* m_skipped = new QSpinBox;
    QCheckBox* m_header = new QCheckBox(tr("The first row is a header"));
    QCheckBox* m_hashes = new QCheckBox(tr("A row can begin with #"));
    std::array<QComboBox*, 3> m_columns{new QComboBox, new QComboBox, new QComboBox}; ///< From, to, and not 0.
    QWidget* m_ends;
};

} // namespace gainplane
