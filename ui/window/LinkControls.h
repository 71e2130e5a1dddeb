#pragma once

#include "core/io/networks/NetworkReader.h"
#include "ui/window/SplittingControls.h"

#include <QComboBox>

namespace gainplane {

/// Shows how a table is read as a network, and lets the user correct that. The reader guesses the rest.
class LinkControls : public QWidget {
    Q_OBJECT

public:
    LinkControls();

    const NetworkOptions& options() const { return m_options; }

    void follow(const NetworkReading::Table& table);

signals:
    void corrected();

private:
    void takeColumns();
    void fillColumns(const NetworkReading::Table& table);

    NetworkOptions m_options;
    QComboBox* m_layout;
    SplittingControls* m_splitting = new SplittingControls;
    std::array<QComboBox*, 3> m_columns{new QComboBox, new QComboBox, new QComboBox}; ///< From, to, and not 0.
    QWidget* m_ends;
};

} // namespace gainplane
