#include "ui/panels/PageParts.h"
#include "ui/plots/HistogramPlot.h"
#include "ui/widgets/Choice.h"
#include "ui/widgets/HelpLink.h"
#include "ui/widgets/Layouts.h"

#include <QPushButton>

namespace gainplane {

QWidget* makeEnsemblePanel(Workspace& workspace) {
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
    histogram->setMinimumHeight(110);
    histogram->setMaximumHeight(220);
    workspace.registerPlot(histogram, FigureKind::Ensemble);

    QWidget* panel = boxed(column(
        {makeHeading(QObject::tr("Ensemble"), "runs"), failures, {histogram, 1}, row({statistic, {}, roll})}));
    panel->hide();
    QObject::connect(&workspace, &Workspace::sceneChanged, panel, [=, &workspace] {
        const Scene scene = workspace.scene();
        const Run* run = scene.runInFocus();
        panel->setVisible(run != nullptr && scene.exploration->modelOf(*run).isRandom() && !scene.hidesAnswers);
        if (panel->isHidden() || !run->ensemble)
            return;

        failures->setText(filled("%1 %2", run->ensemble->failures.describe(),
                                 inOwnNames(run->ensemble->failureCauses, workspace.document.scenario().actions))
                              .trimmed());
        failures->setTone(run->ensemble->isComplete() ? Tone::Plain : Tone::Muted);
        histogram->setScene(scene);
    });
    return panel;
}

} // namespace gainplane
