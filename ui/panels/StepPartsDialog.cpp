#include "ui/panels/StepPartsDialog.h"

#include "ui/document/Strings.h"
#include "ui/panels/SectionTable.h"
#include "ui/widgets/Labels.h"
#include "ui/widgets/Layouts.h"

#include <QCheckBox>
#include <QDialog>
#include <QGroupBox>
#include <QPushButton>

namespace gainplane {

namespace {

/// A grid of tick boxes that keep `chosen` up to date.
template <class Item, class Label>
QWidget* makeTickBoxes(const QString& title, const std::vector<Item>& items, std::set<Item>& chosen,
                       const Label& labelOfItem) {
    constexpr int columns = 3;
    auto* group = new QGroupBox(title);
    auto* grid = new QGridLayout(group);
    for (int place = 0; const Item item : items) {
        auto* box = new QCheckBox(asText(labelOfItem(item)));
        box->setAccessibleName(box->text());
        box->setChecked(chosen.contains(item));
        QObject::connect(box, &QCheckBox::toggled, box, [&chosen, item](bool on) {
            if (on)
                chosen.insert(item);
            else
                chosen.erase(item);
        });
        grid->addWidget(box, place / columns, place % columns);
        ++place;
    }

    for (int index = 0; index < columns; ++index)
        grid->setColumnStretch(index, 1);
    return group;
}

} // namespace

void editStepParts(Workspace& workspace, QWidget* parent) {
    StepParts chosen = workspace.partsShown();
    std::vector<Setting> sliders;
    for (const SettingRow& row : settingTable)
        if (row.slider && (row.isInUse(workspace.document.model()) || chosen.sliders.contains(row.id)))
            sliders.push_back(row.id);
    std::vector<Part> parts;
    for (const Part part : partNames.values())
        if (isOnPage(part, workspace.document.scenario().view.page))
            parts.push_back(part);
        else
            chosen.parts.erase(part);

    QDialog dialog(parent);
    dialog.setWindowTitle(QObject::tr("When presenting"));
    QDialogButtonBox* buttons = makeButtonBox(dialog, QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    constexpr int usual = QDialog::Accepted + 1;
    buttons->addButton(makeButton(QObject::tr("The usual ones"),
                                  QObject::tr("Shows the game and every slider that this step uses."),
                                  [&dialog] { dialog.done(usual); }),
                       QDialogButtonBox::ResetRole);

    dialog.setLayout(column(
        {new QLabel(QObject::tr(
             "Beside the plot, this step shows only what is ticked. What does not fit is folded to a line.")),
         makeTickBoxes(QObject::tr("Sliders"), sliders, chosen.sliders, labelOf),
         makeTickBoxes(QObject::tr("Other parts"), parts, chosen.parts, [](Part part) { return titleOf(part); }),
         buttons},
        wideGap));
    dialog.layout()->setContentsMargins(panelMargins);

    if (const int answer = dialog.exec(); answer != QDialog::Rejected)
        workspace.lessons.reword(
            [&](Lesson&, LessonStep& step) { step.show = answer == usual ? std::nullopt : std::optional(chosen); });
}

} // namespace gainplane
