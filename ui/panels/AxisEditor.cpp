#include "ui/panels/AxisEditor.h"

#include "core/support/NumberReader.h"
#include "ui/document/Strings.h"
#include "ui/widgets/Layouts.h"

namespace gainplane {

AxisEditor::AxisEditor(const QString& name, std::size_t index, const Source& source, Document& document)
    : m_index(index), m_source(source), m_document(document) {
    for (const Setting setting : settingNames.values())
        m_setting->addItem(asText(settingNames[setting]));
    if (index == 1)
        m_setting->addItem(tr("nothing"));

    m_setting->setMaxVisibleItems(m_setting->count());
    introduce(m_setting, filled(tr("%1 setting"), name), tr("The setting that this axis runs over."));
    introduce(m_logarithmic, filled(tr("%1 logarithmic"), name),
              tr("Spaces the values by ratios instead of differences."));
    m_low = makeEntry(filled(tr("%1 low"), name), tr("The lowest value."),
                      [](SweepAxis& axis, const std::string& text) { axis.range.low = readNumber(text); });
    m_high = makeEntry(filled(tr("%1 high"), name), tr("The highest value."),
                       [](SweepAxis& axis, const std::string& text) { axis.range.high = readNumber(text); });
    m_count = makeEntry(
        filled(tr("%1 cells"), name), tr("The number of cells along this axis."),
        [](SweepAxis& axis, const std::string& text) { axis.count = readCount(text, 2, mostSweepCells); });
    m_details = boxed(row({m_low, new QLabel("–"), m_high, new QLabel("×"), m_count, m_logarithmic}, 3));
    setLayout(column({row({m_setting, m_details, {}}, 4), m_error}, 2));

    connect(m_setting, &QComboBox::activated, this, &AxisEditor::chooseSetting);
    connect(m_logarithmic, &QCheckBox::clicked, this, &AxisEditor::chooseSpacing);
    connect(&document, &Document::changed, this, &AxisEditor::follow);
    follow();
}

Entry* AxisEditor::makeEntry(const QString& name, const QString& tip,
                             const std::function<void(SweepAxis&, const std::string&)>& set) {
    auto* entry = new Entry(
        [this, set](const std::string& text, Gesture gesture) {
            editAxes([&](Axes& axes) { set(ownAxis(axes), text); }, gesture);
        },
        m_error);
    entry->setDigits(5);
    introduce(entry, name, tip);
    return entry;
}

void AxisEditor::editAxes(const std::function<void(Axes&)>& edit, Gesture gesture) {
    const auto change = [&](Scenario& scenario) {
        Axes axes = m_source.get(scenario);
        edit(axes);
        m_source.set(scenario, axes);
    };
    m_document.editOrThrow(tr("Change an axis"), change, gesture);
}

void AxisEditor::chooseSetting(int choice) {
    const auto setting = static_cast<Setting>(choice);
    const auto change = [&](Axes& axes) {
        const auto existing = std::ranges::find(axes, setting, &SweepAxis::setting);
        if (choice == std::ssize(settingNames.names)) {
            axes.resize(1);
        } else if (existing != axes.end()) {
            std::swap(*existing, ownAxis(axes));
        } else {
            axes.resize(std::max(axes.size(), m_index + 1));
            axes[m_index] = suggestedAxis(setting);
            for (SweepAxis& axis : axes)
                axis.count = std::min(axis.count, 2048);
        }
    };

    editAxes(change);
    follow();
}

void AxisEditor::chooseSpacing(bool logarithmic) {
    showRefusalIn(*m_error, [&] { editAxes([&](Axes& axes) { ownAxis(axes).logarithmic = logarithmic; }); });
    follow();
}

void AxisEditor::follow() {
    const Axes axes = m_source.get(m_document.scenario());
    m_details->setVisible(m_index < axes.size());
    if (m_index >= axes.size())
        return m_setting->setCurrentIndex(m_setting->count() - 1);

    const SweepAxis& axis = axes[m_index];
    m_setting->setCurrentIndex(static_cast<int>(axis.setting));
    m_low->setNumber(axis.range.low);
    m_high->setNumber(axis.range.high);
    m_count->setValueText(QString::number(axis.count));
    m_logarithmic->setChecked(axis.logarithmic);
}

} // namespace gainplane
