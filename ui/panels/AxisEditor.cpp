#include "ui/panels/AxisEditor.h"

#include "core/support/NumberReader.h"
#include "ui/document/Strings.h"
#include "ui/widgets/Entry.h"
#include "ui/widgets/Layouts.h"

#include <QCheckBox>
#include <QComboBox>

namespace gainplane {
namespace {

using SweepAxes = std::vector<SweepAxis>;

SweepAxis& axisAt(SweepAxes& axes, std::size_t index) {
    return axes[std::min(index, axes.size() - 1)];
}

/// `choice` counts the settings, and then "nothing". A setting that the other axis has is swapped with it.
void chooseSetting(SweepAxes& axes, std::size_t index, int choice) {
    const auto setting = static_cast<Setting>(choice);
    const auto existing = std::ranges::find(axes, setting, &SweepAxis::setting);
    if (choice == std::ssize(settingNames.names)) {
        axes.resize(1);
    } else if (existing != axes.end()) {
        std::swap(*existing, axisAt(axes, index));
    } else {
        axes.resize(std::max(axes.size(), index + 1));
        axes[index] = suggestedAxis(setting);
        for (SweepAxis& axis : axes)
            axis.count = std::min(axis.count, 2048);
    }
}

} // namespace

QWidget* makeAxisEditor(const QString& name, std::size_t index, const AxesSource& source, Document& document) {
    Text* error = makeErrorLine();
    const auto editAxes = [&document, source](const std::function<void(SweepAxes&)>& edit,
                                              Gesture gesture = Gesture::Single) {
        const auto change = [&](Scenario& scenario) {
            SweepAxes axes = source.get(scenario);
            edit(axes);
            source.set(scenario, axes);
        };
        document.editOrThrow(QObject::tr("Change an axis"), change, gesture);
    };
    const auto makeEntry = [&](const QString& title, const QString& tip,
                               void (*set)(SweepAxis&, const std::string&)) {
        const auto apply = [editAxes, index, set](const std::string& text, Gesture gesture) {
            editAxes([&](SweepAxes& axes) { set(axisAt(axes, index), text); }, gesture);
        };
        auto* entry = new Entry(apply, error);
        entry->setDigits(5);
        introduce(entry, filled(title, name), tip);
        return entry;
    };

    auto* setting = new QComboBox;
    for (const Setting choice : settingNames.values())
        setting->addItem(asText(labelOf(choice)));
    if (index == 1)
        setting->addItem(QObject::tr("nothing"));
    setting->setMaxVisibleItems(setting->count());
    introduce(setting, filled(QObject::tr("%1 setting"), name),
              QObject::tr("The setting that this axis runs over."));

    auto* logarithmic = new QCheckBox(QObject::tr("log"));
    introduce(logarithmic, filled(QObject::tr("%1 logarithmic"), name),
              QObject::tr("Spaces the values by ratios instead of differences."));
    Entry* low = makeEntry(QObject::tr("%1 low"), QObject::tr("The lowest value."),
                           [](SweepAxis& axis, const std::string& text) { axis.range.low = readNumber(text); });
    Entry* high = makeEntry(QObject::tr("%1 high"), QObject::tr("The highest value."),
                            [](SweepAxis& axis, const std::string& text) { axis.range.high = readNumber(text); });
    Entry* count = makeEntry(
        QObject::tr("%1 cells"), QObject::tr("The number of cells along this axis."),
        [](SweepAxis& axis, const std::string& text) { axis.count = readCount(text, 2, mostSweepCells); });

    QWidget* details = boxed(
        row({low, new QLabel(QObject::tr("to")), high, new QLabel(QObject::tr("cells")), count, logarithmic, {}},
            narrowGap));
    QWidget* editor = boxed(column({setting, details, error}));
    const auto follow = [=](const Scenario& scenario) {
        const SweepAxes axes = source.get(scenario);
        details->setVisible(index < axes.size());
        if (index >= axes.size())
            return setting->setCurrentIndex(setting->count() - 1);

        setting->setCurrentIndex(static_cast<int>(axes[index].setting));
        low->setNumber(axes[index].range.low);
        high->setNumber(axes[index].range.high);
        count->setValueText(QString::number(axes[index].count));
        logarithmic->setChecked(axes[index].logarithmic);
    };
    document.watch(editor, follow);

    // A choice that is refused must not stay on screen.
    const auto choose = [=, &document](const std::function<void(SweepAxes&)>& edit) {
        showRefusalIn(*error, [&] { editAxes(edit); });
        follow(document.scenario());
    };
    QObject::connect(setting, &QComboBox::activated, editor,
                     [=](int choice) { choose([=](SweepAxes& axes) { chooseSetting(axes, index, choice); }); });
    QObject::connect(logarithmic, &QCheckBox::clicked, editor,
                     [=](bool on) { choose([=](SweepAxes& axes) { axisAt(axes, index).logarithmic = on; }); });
    return editor;
}

} // namespace gainplane
