#include "ui/panels/SideColumns.h"

#include "core/analysis/PlainVerdict.h"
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
    QWidget* verdict = boxed(column({makeVerdictPanel(workspace)}));
    QObject::connect(&workspace, &Workspace::sceneChanged, verdict, [verdict, &workspace] {
        verdict->setVisible(workspace.partsShown().has(Part::Verdict) && workspace.showsVerdict());
    });
    return boxed(column({makePredictionBar(workspace), verdict, {makeSections(Column::Presentation, workspace), 1}},
                        wideGap),
                 panelMargins);
}

} // namespace gainplane
