#include "ui/panels/SideColumns.h"

#include "core/analysis/PlainVerdict.h"
#include "ui/document/Edits.h"
#include "ui/document/Strings.h"
#include "ui/panels/ControllerEditor.h"
#include "ui/panels/ModelSlider.h"
#include "ui/panels/PayoffEditor.h"
#include "ui/panels/PlaybackBar.h"
#include "ui/panels/SectionTable.h"
#include "ui/panels/Story.h"
#include "ui/panels/VerdictPanel.h"
#include "ui/widgets/HelpLink.h"
#include "ui/widgets/Layouts.h"

#include <QPushButton>

namespace gainplane {

QWidget* makeModelColumn(Workspace& workspace) {
    Document& document = workspace.document;
    auto* goal = named("goal", new Text(Tone::Muted, Text::SingleLine));
    goal->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    goal->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    document.watch(goal, [goal](const Scenario& scenario) {
        const QFontMetrics metrics = goal->fontMetrics();
        goal->setText(metrics.elidedText(asText(briefTarget(scenario.model, scenario.actions)), Qt::ElideRight,
                                         24 * metrics.horizontalAdvance('0')));
    });

    QLayout* game = column({makeHeading(QObject::tr("Game"), "game"), makePayoffEditor(workspace)}, 0);
    QLayout* target = column(
        {row({makeHeading(QObject::tr("Target"), "target"), {goal, 1}}), makeSlider(Setting::Target, workspace)});
    QLayout* controller = column({makeHeading(QObject::tr("Controller"), "matrix"), makeControllerEditor(document),
                                  makeSliders(Section::Controller, workspace)});
    return boxed(column({game, target, controller, {makeSections(Column::Model, workspace), 1}}, wideGap),
                 panelMargins);
}

QWidget* makeResultsColumn(Workspace& workspace) {
    return boxed(column({makeStory(workspace),
                         makePredictionBar(workspace),
                         makeVerdictPanel(workspace),
                         {makeSections(Column::Results, workspace), 1}},
                        wideGap + narrowGap),
                 panelMargins);
}

QWidget* makePresentedColumn(Workspace& workspace) {
    Document& document = workspace.document;
    QBoxLayout* layout = column({makePredictionBar(workspace)}, wideGap);

    // Each control hides itself where it does not apply, so it gets a box that hides where it is not asked for.
    const auto addBoxed = [layout](QWidget* control) {
        QWidget* box = boxed(column({control}));
        layout->addWidget(box);
        return box;
    };

    std::map<Part, QWidget*> parts;
    std::map<Setting, QWidget*> sliders;
    parts[Part::Game] = addBoxed(makePayoffEditor(workspace));
    sliders[Setting::Target] = addBoxed(makeSlider(Setting::Target, workspace));
    parts[Part::Controller] = addBoxed(makeControllerEditor(document));
    for (const SettingRow& row : settingTable)
        if (row.slider && !sliders.contains(row.id))
            sliders[row.id] = addBoxed(makeSlider(row.id, workspace));

    parts[Part::Pin] = addBoxed(makeButton(QObject::tr("Pin these runs"),
                                           QObject::tr("Freezes them, to compare them with the next controller."),
                                           [&document] { document.edit(QObject::tr("Pin"), pinTrajectories); }));
    parts[Part::Verdict] = addBoxed(makeVerdictPanel(workspace));
    layout->addWidget(makeSections(Column::Presentation, workspace), 1);

    // A slider that is dragged back to its default stays until the next step, so that it can be dragged out again.
    QWidget* presented = boxed(layout, panelMargins);
    const auto show = [=, &workspace](bool keepsSliders) {
        const StepParts shown = workspace.partsShown();
        for (const auto& [part, box] : parts)
            box->setVisible(shown.has(part));
        for (const auto& [setting, box] : sliders)
            box->setVisible(shown.sliders.contains(setting) || (keepsSliders && !box->isHidden()));
    };
    show(false);
    QObject::connect(&document, &Document::changed, presented, [show] { show(true); });
    QObject::connect(&document, &Document::replaced, presented, [show] { show(false); });
    return presented;
}

} // namespace gainplane
