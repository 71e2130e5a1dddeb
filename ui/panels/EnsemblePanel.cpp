#include "ui/panels/EnsemblePanel.h"

#include "ui/plots/HistogramPlot.h"
#include "ui/widgets/Choice.h"
#include "ui/widgets/HelpLink.h"
#include "ui/widgets/Layouts.h"

#include <QPushButton>

namespace gainplane {

QWidget* makeEnsemblePanel(Workspace& workspace) {
    Document& document = workspace.document;
    auto* failures = new Text;
    failures->setObjectName("failureRate");

    QComboBox* statistic =
        makeChoice(statisticTitles, "histogram", "What the histogram shows.", [&document](Statistic chosen) {
            document.edit("Change the view", [chosen](Scenario& scenario) { scenario.view.histogram = chosen; });
        });

    auto* roll = new QPushButton("Roll again");
    introduce(roll, roll->text(), "Takes the next seed, for other runs and another network of the same kind.");
    QObject::connect(roll, &QPushButton::clicked, &document, [&document] {
        document.edit("Roll again", [](Scenario& scenario) {
            double& seed = scenario.model.seed;
            seed = seed < rowOf(Setting::Seed).validRange.high ? seed + 1 : 0;
        });
    });

    auto* histogram = new HistogramPlot;
    histogram->setMinimumHeight(110);
    histogram->setMaximumHeight(220);
    workspace.enlist(histogram, FigureKind::Ensemble);

    QWidget* panel =
        boxed(column({makeHeading("Ensemble", "runs"), failures, {histogram, 1}, row({statistic, {}, roll})}));
    panel->hide();
    QObject::connect(&workspace, &Workspace::sceneChanged, panel, [=, &workspace] {
        const Scene scene = workspace.scene();
        const Run* run = scene.runInFocus();
        panel->setVisible(run != nullptr && scene.exploration->modelOf(*run).isRandom() && !scene.hidesAnswers);
        if (panel->isHidden() || !run->ensemble)
            return;

        failures->setText(qconcat(run->ensemble->failures.describe(), " ",
                                  inOwnNames(run->ensemble->failureCauses, workspace.document.scenario().actions))
                              .trimmed());
        failures->setTone(run->ensemble->isComplete() ? Tone::Plain : Tone::Muted);
        statistic->setCurrentIndex(static_cast<int>(scene.histogram));
        histogram->setScene(scene);
    });
    return panel;
}

} // namespace gainplane
