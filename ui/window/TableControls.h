#pragma once

#include "core/io/networks/NetworkReader.h"

#include <QCheckBox>
#include <QComboBox>
#include <QSpinBox>

namespace gainplane {

/// Shows how a table is read as a network, and lets the user correct that. What the user has not touched is left to
/// be recognised.
class TableControls : public QWidget {
    Q_OBJECT

public:
    explicit TableControls(QWidget* parent = nullptr);

    const NetworkOptions& options() const { return m_options; }

    void follow(const NetworkReading::Table& table);

signals:
    void corrected();

private:
    void takeColumns();
    void fillColumns(const NetworkReading::Table& table);

    /// Chosen columns are forgotten if the table is cut up anew.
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
