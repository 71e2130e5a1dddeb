#pragma once

#include "ui/widgets/Entry.h"

#include <QCheckBox>
#include <QComboBox>

namespace gainplane {

/// Edits the setting, range, spacing and cells of one axis of a sweep or diagram. A second axis is optional.
class AxisEditor : public QWidget {
    Q_OBJECT

public:
    using Axes = std::vector<SweepAxis>;

    /// Where in the scenario the axes stand.
    struct Source {
        Axes (*get)(const Scenario&);
        void (*set)(Scenario&, const Axes&);
    };

    AxisEditor(const QString& name, std::size_t index, const Source& source, Document& document);

private:
    Entry* makeEntry(const QString& name, const QString& tip,
                     const std::function<void(SweepAxis&, const std::string&)>& set);
    void editAxes(const std::function<void(Axes&)>& edit, Gesture gesture = Gesture::Single);
    SweepAxis& ownAxis(Axes& axes) const { return axes[std::min(m_index, axes.size() - 1)]; }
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
