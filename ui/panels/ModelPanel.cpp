#include "ui/panels/ModelPanel.h"

#include "ui/document/Strings.h"
#include "ui/panels/ControllerEditor.h"
#include "ui/panels/PayoffEditor.h"
#include "ui/panels/VerdictPanel.h"
#include "ui/plots/RatePlot.h"
#include "ui/widgets/Layouts.h"
#include "ui/widgets/SettingSlider.h"

#include <QToolButton>

namespace gainplane {

namespace {

/// The slider for p, which carries the value at which the behaviour changes.
SettingSlider* makeRateSlider(Workspace& workspace) {
    auto* slider = new SettingSlider(Setting::P, workspace.document);
    QObject::connect(&workspace, &Workspace::sceneChanged, slider, [&workspace, slider] {
        if (!workspace.results.exploration())
            return;
        const Analysis& analysis = workspace.results.exploration()->analysis;
        auto mark = analysis.criticalP ? analysis.criticalP : analysis.verdict.leastP;
        if (workspace.prediction.hidesAnswers())
            mark.reset();

        slider->setMark(mark, qsay(analysis.criticalP ? "oscillates above " : "fast enough above ",
                                   prettyNumber(mark.value_or(0), 3)));
    });
    return slider;
}

} // namespace

QWidget* makeModelPanel(Workspace& workspace) {
    Document& document = workspace.document;
    const auto slider = [&document](Setting setting) { return new SettingSlider(setting, document); };
    auto* ratePlot = new RatePlot;
    ratePlot->setMinimumHeight(84);
    ratePlot->setMaximumHeight(190);
    ratePlot->setToolTip("The rate φ(x); green is where the conditions want it to lie.");
    workspace.enlist(ratePlot, FigureKind::Rate);
    QWidget* panel = boxed(column({makeHeading("Game"),
                                   new PayoffEditor(workspace),
                                   makeHeading("Target"),
                                   slider(Setting::Target),
                                   makeHeading("Controller"),
                                   new ControllerEditor(document),
                                   makeRateSlider(workspace),
                                   slider(Setting::Q),
                                   slider(Setting::Delta),
                                   slider(Setting::Switch),
                                   slider(Setting::Decay),
                                   {ratePlot, 20},
                                   makeHeading("Horizon"),
                                   slider(Setting::Horizon),
                                   {}}),
                           {10, 0, 10, 6});
    QObject::connect(&workspace, &Workspace::sceneChanged, ratePlot, [&workspace, ratePlot] {
        ratePlot->setExploration(workspace.results.exploration());
        ratePlot->setVisible(!workspace.document.model().controller.isOff());
    });
    return panel;
}

QWidget* makeSliderStrip(Workspace& workspace, QAction* showPanels) {
    Document& document = workspace.document;

    auto* sliders = row({}, 18);
    const auto add = [sliders](SettingSlider* slider) { sliders->addWidget(slider, 1, Qt::AlignTop); };
    add(makeRateSlider(workspace));
    for (const Setting setting : {Setting::Q, Setting::Delta, Setting::Switch, Setting::Target})
        add(new SettingSlider(setting, document));

    Text* error = makeErrorLine();
    auto* payoffs = row({});
    for (const Setting payoff : {Setting::A, Setting::B, Setting::C, Setting::D}) {
        payoffs->addWidget(new QLabel(qsay(symbolOf(payoff))));
        payoffs->addWidget(makePayoffEntry(workspace, payoff, error), 1);
    }

    auto* gameClass = new Text(Tone::Muted);
    gameClass->setWordWrap(false);
    gameClass->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QObject::connect(&workspace, &Workspace::sceneChanged, gameClass, [&document, gameClass] {
        gameClass->setText(describeClass(document.model().game, document.scenario()));
    });

    auto* verdict = new Text;
    verdict->setWordWrap(false);
    QObject::connect(&workspace, &Workspace::sceneChanged, verdict, [&workspace, verdict] {
        verdict->setVisible(workspace.results.exploration() && !workspace.prediction.hidesAnswers());
        if (workspace.results.exploration())
            showHeadline(*verdict, *workspace.results.exploration());
    });
    auto* panels = new QToolButton;
    panels->setDefaultAction(showPanels);

    return boxed(column({sliders, row({{payoffs, 1}, {gameClass, 1}, verdict, panels}, 18), error}, 2),
                 {16, 2, 16, 6});
}

} // namespace gainplane
