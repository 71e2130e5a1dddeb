#pragma once

#include "ui/widgets/Entry.h"

#include <QCheckBox>
#include <QComboBox>

namespace gainplane {

/// One axis of a sweep or a diagram: its setting, range, spacing and number of cells. The second can be switched
/// off.
class AxisEditor : public QWidget {
    Q_OBJECT

public:
    using Axes = std::vector<SweepAxis>;

    /// Where in the scenario the axes stand.
    struct Source {
        Axes (*get)(const Scenario&);
        void (*set)(Scenario&, const Axes&);
    };

    AxisEditor(const QString& name, std::size_t index, const Source& source, Document& document,
               QWidget* parent = nullptr);

private:
    Entry* makeEntry(const QString& name, const QString& tip,
                     const std::function<void(SweepAxis&, const std::string&)>& set);
    void editAxes(const std::function<void(Axes&)>& edit, Gesture gesture);
    void chooseSetting(int choice);
    void chooseSpacing(bool logarithmic);
    void follow();

    std::size_t m_index;
    Source m_source;
    Document& m_document;
    Text* m_error = makeErrorLine();
    QComboBox* m_setting = new QComboBox;
    QCheckBox* m_logarithmic = new QCheckBox(tr("log"));
    Entry* m_low = nullptr;
    Entry* m_high = nullptr;
    Entry* m_count = nullptr;
    QWidget* m_details = nullptr;
};

} // namespace gainplane
