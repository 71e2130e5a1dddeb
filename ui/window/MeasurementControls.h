#pragma once

#include "core/io/measurements/MeasurementReader.h"
#include "ui/window/SplittingControls.h"

namespace gainplane {

/// Shows which column of a table is taken for what, and lets the user correct that. The reader recognises the rest.
class MeasurementControls : public QWidget {
    Q_OBJECT

public:
    MeasurementControls();

    const MeasurementOptions& options() const { return m_options; }

    /// The reading must be that of the present options.
    void follow(const MeasurementReading& reading);

signals:
    void corrected();

private:
    QComboBox* makeColumnChoice(Role role, const QString& name, const QString& tip);
    void chooseColumn(Role role, int number);
    void chooseFilter();
    void followColumns(const MeasurementReading& reading, const MeasurementReading::Table& table);
    void followFilter(const MeasurementReading::Table& table);

    MeasurementOptions m_options;
    Row m_firstRow;
    std::map<Role, QComboBox*> m_columns;
    QComboBox* m_dates;
    QComboBox* m_scale;
    QComboBox* m_mark;
    QComboBox* m_filterColumn = new QComboBox;
    QComboBox* m_filterSense = new QComboBox;
    QComboBox* m_filterValue = new QComboBox;
    SplittingControls* m_splitting = new SplittingControls;
};

} // namespace gainplane
