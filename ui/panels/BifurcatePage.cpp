#include "ui/document/Strings.h"
#include "ui/panels/AxisEditor.h"
#include "ui/panels/PageParts.h"
#include "ui/widgets/Layouts.h"

namespace gainplane {
namespace {

void adopt(Workspace& workspace, double value, Gesture gesture) {
    const Setting setting = workspace.results.diagram()->request.axis.setting;

    const auto edit = [&](Scenario& scenario) {
        // The axis that was only a suggestion would otherwise change with the value.
        scenario.bifurcation = bifurcationAxisOf(scenario.bifurcation, scenario.model);
        Start unused;
        assign(setting, checked(setting, value), scenario.model,
               scenario.starts.empty() ? unused : scenario.starts.front());
    };
    workspace.document.edit(QObject::tr("Adopt a value"), edit, gesture);
}

QString describe(const Diagram& diagram) {
    constexpr std::size_t mostTold = 6;
    const SettingRow& row = rowOf(diagram.request.axis.setting);
    const std::vector<Bifurcation>& points = diagram.equilibria.points;
    if (!row.isInUse(diagram.request.model))
        return filled(QObject::tr("This model does not use %1."), row.symbol);
    if (!diagram.request.model.population.groups.empty())
        return QObject::tr("With groups the equilibria are not known. The diagram shows where long runs go.");
    if (points.empty() && diagram.equilibria.isPartlyUndecided())
        return QObject::tr("The stability of an equilibrium is undecided. The diagram shows where long runs go.");
    if (points.empty())
        return QObject::tr("No isolated equilibrium changes its stability in this range.");

    QStringList parts;
    for (const auto& [kind, place, meaning] : std::span(points).first(std::min(points.size(), mostTold)))
        parts.push_back(filled(QObject::tr("%1 at %2 = %3, x = %4\n%5"), bifurcationTitles[kind], row.symbol,
                               place.value, prettyNumber(place.x, 3), meaning));
    if (points.size() > mostTold)
        parts.push_back(filled(QObject::tr("And %1 more."), points.size() - mostTold));
    return parts.join("\n\n");
}

} // namespace

QWidget* makeDiagramPlots(Workspace& workspace) {
    const std::array plots{new BifurcationPlot(false), new BifurcationPlot(true)};
    QWidget* page = boxed(column({{plots[0], 7}, {plots[1], 3}}, 0));
    page->setFocusProxy(plots[0]);

    for (BifurcationPlot* plot : plots) {
        workspace.registerPlot(plot, FigureKind::Bifurcation);
        QObject::connect(plot, &BifurcationPlot::adopted, page,
                         [&workspace](double value, Gesture gesture) { adopt(workspace, value, gesture); });
    }

    const auto follow = [&workspace, plots] {
        for (BifurcationPlot* plot : plots)
            plot->setScene(DiagramScene::of(workspace.document.scenario(), workspace.results.diagram()));
        plots[1]->setHidden(workspace.document.model().controller.isOff());
    };
    QObject::connect(&workspace.results, &Results::diagrammed, page, follow);
    QObject::connect(&workspace.document, &Document::changed, page, follow);
    return page;
}

void fillBifurcations(Fold& fold, Workspace& workspace) {
    auto* points = named("bifurcations", new Text(Tone::Plain, Text::Selectable));
    const auto follow = [&workspace, &fold, points] {
        if (const DiagramPtr& diagram = workspace.results.diagram()) {
            points->setText(describe(*diagram));
            fold.setSummary(filled(QObject::tr("over %1"), labelOf(diagram->request.axis.setting)));
        }
    };
    follow();
    QObject::connect(&workspace.results, &Results::diagrammed, points, follow);

    const AxesSource source{
        [](const Scenario& scenario) {
            return std::vector{bifurcationAxisOf(scenario.bifurcation, scenario.model)};
        },
        [](Scenario& scenario, const std::vector<SweepAxis>& axes) { scenario.bifurcation = axes.front(); }};
    fold.setBody(boxed(
        column({makeAxisEditor(QObject::tr("diagram axis"), 0, source, workspace.document), points}, wideGap)));
}

} // namespace gainplane
