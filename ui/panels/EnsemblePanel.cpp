#include "ui/panels/PageParts.h"
#include "ui/plots/HistogramPlot.h"
#include "ui/widgets/Choice.h"
#include "ui/widgets/HelpLink.h"
#include "ui/widgets/Layouts.h"

#include <QPushButton>

namespace gainplane {

void fillEnsemble(Fold& fold, Workspace& workspace) {
    Document& document = workspace.document;
    auto* failures = named("failureRate", new Text);

    QComboBox* statistic = makeScenarioChoice(
        statisticTitles, QObject::tr("histogram"), QObject::tr("What the histogram shows."), document,
        QObject::tr("Change the view"), [](auto& scenario) -> auto& { return scenario.view.histogram; });

    const auto takeNextSeed = [](Scenario& scenario) {
        double& seed = scenario.model.seed;
        seed = seed < rowOf(Setting::Seed).validRange.high ? seed + 1 : 0;
    };
    QPushButton* roll =
        makeButton(QObject::tr("Roll again"),
                   QObject::tr("Takes the next seed, for other runs and another network of the same kind."),
                   [&document, takeNextSeed] { document.edit(QObject::tr("Roll again"), takeNextSeed); });

    auto* histogram = new HistogramPlot;
    workspace.registerPlot(histogram, FigureKind::Ensemble);

    QWidget* controls = boxed(row({statistic, {}, roll}));
    fold.setBody(boxed(column({failures, {histogram, 1}, controls})), histogram);
    fold.setApplies(false);
    setTopic(&fold, "runs");

    QObject::connect(&workspace, &Workspace::sceneChanged, &fold, [=, &fold, &workspace] {
        const Scene scene = workspace.scene();
        const Run* run = scene.runInFocus();
        fold.setApplies(run != nullptr && scene.exploration->modelOf(*run).isRandom() && !scene.hidesAnswers);
        if (!fold.applies() || !run->ensemble)
            return;

        histogram->setMinimumHeight(qRound(105 * workspace.theme().scale));
        histogram->setMaximumHeight(qRound(240 * workspace.theme().scale));
        controls->setHidden(workspace.isPresenting());
        fold.setSummary(filled(QObject::tr("%1 of %2 runs fail"), run->ensemble->failures.failures,
                               run->ensemble->failures.runs));
        failures->setText(filled("%1 %2", run->ensemble->failures.describe(),
                                 inOwnNames(run->ensemble->failureCauses, workspace.document.scenario().actions))
                              .trimmed());
        failures->setTone(run->ensemble->isComplete() ? Tone::Plain : Tone::Muted);
        histogram->setScene(scene);
    });
}

} // namespace gainplane
