#include "ui/panels/ModelPanel.h"

#include "ui/document/GameWords.h"
#include "ui/document/Strings.h"
#include "ui/panels/ControllerEditor.h"
#include "ui/panels/LoopFolds.h"
#include "ui/panels/ModelSlider.h"
#include "ui/panels/PayoffEditor.h"
#include "ui/panels/VerdictPanel.h"
#include "ui/plots/RatePlot.h"
#include "ui/widgets/HelpLink.h"
#include "ui/widgets/Layouts.h"

#include <QScreen>
#include <QToolButton>

namespace gainplane {

namespace {

/// The sliders of the settings by which the scenario departs from the ideal loop. The others are hidden.
QBoxLayout* makeDepartureSliders(Workspace& workspace) {
    Document& document = workspace.document;
    QBoxLayout* sliders = row({}, 18);

    for (const Setting setting :
         {Setting::Delay, Setting::Period, Setting::Trigger, Setting::Cap, Setting::Floor, Setting::Noise,
          Setting::Size, Setting::Eta, Setting::Mutation, Setting::Rewire}) {
        QWidget* box = boxed(column({makeSlider(setting, workspace)}));
        sliders->addWidget(box, 1, Qt::AlignTop);
        box->hide();

        // A slider that is dragged back to its default stays visible, so that it can be dragged out again.
        const auto follow = [&document, box, setting] {
            const bool isSet = !box->isHidden() || !rowOf(setting).isOptional ||
                               valueOf(setting, document.model()) != defaultOf(setting);
            box->setVisible(isSet && rowOf(setting).isInUse(document.model()));
        };
        QObject::connect(&document, &Document::replaced, box, &QWidget::hide);
        QObject::connect(&workspace, &Workspace::sceneChanged, box, follow);
    }
    return sliders;
}

} // namespace

QWidget* makeModelPanel(Workspace& workspace) {
    Document& document = workspace.document;

    auto* ratePlot = new RatePlot;
    ratePlot->setMinimumHeight(104);

    ratePlot->setToolTip(QObject::tr(
        "The rate φ(x) at which the incentive grows or fades. For a guarantee it must lie in the green."));
    workspace.registerPlot(ratePlot, FigureKind::Rate);

    // On a low screen the plot of φ gives way to an unfolded section.
    QWidget* rateBox = boxed(column({ratePlot}));
    rateBox->setMaximumHeight(190);
    const auto makeRoom = [rateBox](bool isNeeded) {
        constexpr int roomForBoth = 900;
        const bool givesWay = isNeeded && rateBox->screen()->availableSize().height() < roomForBoth;
        if (givesWay || rateBox->parentWidget() != nullptr)
            rateBox->setHidden(givesWay);
    };

    QWidget* payoffs = makePayoffEditor(workspace);
    setTopic(payoffs, "game");

    QWidget* panel = boxed(column({makeHeading(QObject::tr("Game"), "game"),
                                   payoffs,
                                   makeHeading(QObject::tr("Target"), "target"),
                                   makeSlider(Setting::Target, workspace),
                                   makeHeading(QObject::tr("Controller"), "matrix"),
                                   makeControllerEditor(document),
                                   makeSliders(Section::Controller, workspace),
                                   {rateBox, 20},
                                   makeHeading(QObject::tr("Horizon"), "horizon"),
                                   makeSliders(Section::Scenario, workspace),
                                   makeLoopFolds(workspace, makeRoom),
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
    for (const Setting setting : settingsInOrderShown(Section::Controller))
        if (rowOf(setting).slider && !rowOf(setting).isOptional)
            sliders->addWidget(makeSlider(setting, workspace), 1, Qt::AlignTop);
    sliders->addWidget(makeSlider(Setting::Target, workspace), 1, Qt::AlignTop);

    Text* error = makeErrorLine();
    auto* payoffs = row({});
    for (const Setting payoff : settingsIn(Section::Game)) {
        payoffs->addWidget(new QLabel(asText(rowOf(payoff).symbol)));
        payoffs->addWidget(makePayoffEntry(workspace, payoff, error), 1);
    }

    auto* gameClass = new Text(Tone::Muted, Text::SingleLine);
    gameClass->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);

    auto* verdict = new Text;
    auto* source = new HelpLink({}, {}, Tone::Muted);
    QWidget* verdictRow = boxed(row({{verdict, 1}, source}));

    auto* failures = named("presentedFailureRate", new Text(Tone::Plain, Text::Bold));
    QObject::connect(&workspace, &Workspace::sceneChanged, failures, [=, &workspace, &document] {
        const Scene scene = workspace.scene();
        gameClass->setText(describeClass(document.model().game, document.scenario()));
        verdictRow->setVisible(scene.exploration && !scene.hidesAnswers);
        if (scene.exploration)
            showVerdict(*verdict, *source, workspace);
        const Run* run = scene.runInFocus();
        const bool isKnown = run != nullptr && run->ensemble && !scene.hidesAnswers;
        failures->setOrHide(isKnown ? asText(run->ensemble->failures.describe()) : "");
    });

    auto* panels = new QToolButton;
    panels->setDefaultAction(showPanels);

    return boxed(column({sliders, makeDepartureSliders(workspace), row({{payoffs, 1}, {gameClass, 1}, panels}, 18),
                         failures, verdictRow, error},
                        2),
                 {16, 2, 16, 6});
}

} // namespace gainplane
