#include "ui/document/Strings.h"
#include "ui/panels/PageParts.h"
#include "ui/widgets/HelpLink.h"
#include "ui/widgets/Layouts.h"
#include "ui/widgets/ListTable.h"

namespace gainplane {

namespace {

std::string brief(double value) {
    return prettyNumber(value, 3);
}

QString detailsOf(const Equilibrium& point, bool uncontrolled) {
    if (!point.linear)
        return asText(explain(point));

    const Jacobian& jacobian = point.linear->jacobian;
    if (uncontrolled)
        return filled(QObject::tr("The slope of x′ here is %1. %2"), brief(jacobian.xx), explain(point));

    QStringList lines{filled(QObject::tr("Jacobian [%1  %2;  %3  %4]"), brief(jacobian.xx), brief(jacobian.xg),
                             brief(jacobian.gx), brief(jacobian.gg))};
    for (const auto& direction : point.eigendirections())
        lines << filled(QObject::tr("λ = %1 along (%2, %3)"), brief(direction.eigenvalue), brief(direction.x),
                        brief(direction.g));
    if (point.eigendirections().empty())
        lines << filled(QObject::tr("λ = %1, no real direction"), describeEigenvalues(point, 3));
    lines << asText(explain(point));
    return lines.join('\n');
}

QVariant cellOf(const Scene& scene, std::size_t row, int column, int role) {
    if ((role != Qt::DisplayRole && role != Qt::ToolTipRole) || row >= scene.analysis().equilibria.size())
        return {};

    const Equilibrium& point = scene.analysis().equilibria[row];
    const int digits = role == Qt::DisplayRole ? 3 : 8;
    if (column == 0)
        return filled("(%1, %2)", prettyNumber(point.x, digits), prettyNumber(point.g, digits));
    if (scene.hidesAnswers)
        return "?";
    if (column == 1)
        return asText(role == Qt::DisplayRole ? std::string(equilibriumTypeNames[point.type]) : explain(point));

    return asText(scene.isUncontrolled() && point.linear ? prettyNumber(point.linear->jacobian.xx, digits)
                                                         : describeEigenvalues(point, digits));
}

QString remarksOn(const Scene& scene) {
    QStringList lines;
    if (scene.model().isRandom())
        lines << QObject::tr("These are those of the model without chance.");
    if (!scene.analysis().knowsEquilibria)
        lines << QObject::tr("Not known for this model.");
    for (const EquilibriumLine& line : scene.analysis().lines)
        if (lines.size() < 5)
            lines << (scene.hidesAnswers ? filled(QObject::tr("All of %1"), line.name())
                                         : filled(QObject::tr("All of %1: %2"), line.name(), line.stability()));
    return lines.join('\n');
}

} // namespace

QWidget* makeEquilibriaPanel(Workspace& workspace) {
    const auto shown = std::make_shared<Scene>();
    auto* table =
        new ListTable({{"(x, g)", QObject::tr("Where nothing changes."), 1},
                       {QObject::tr("type"), QObject::tr("What nearby trajectories do."), 1.1},
                       {QObject::tr("eigenvalues"),
                        QObject::tr("The rates of approach (negative) or departure (positive)."), 1.2, true}},
                      [shown](std::size_t row, int column, int role) { return cellOf(*shown, row, column, role); });
    table->setAccessibleName(QObject::tr("Equilibria"));
    auto* remarks = new Text;
    auto* details = named("equilibriumDetails", new Text(Tone::Plain, Text::Selectable));
    auto* link = named("equilibriumType", new HelpLink({}, {}, Tone::Muted));
    QWidget* panel =
        boxed(column({makeHeading(QObject::tr("Equilibria"), "equilibria"), table, remarks, details, link}));

    Selection& selection = workspace.selection;
    QObject::connect(table, &ListTable::rowChosen, panel,
                     [&selection](std::size_t row) { selection.set(Selected::equilibrium(row)); });
    QObject::connect(table, &ListTable::choiceCleared, panel, [&selection] { selection.set({}); });
    QObject::connect(&workspace, &Workspace::sceneChanged, panel, [=, &workspace] {
        const Scene scene = workspace.scene();
        if (!scene.exploration)
            return;

        // A random model needs the room for its ensemble, so the panel shows only for a selected equilibrium.
        panel->setHidden(scene.model().isRandom() && scene.selected.kind != Selected::Kind::Equilibrium);

        const std::vector<Equilibrium>& points = scene.analysis().equilibria;
        const Scene before = std::exchange(*shown, scene);
        if (before.exploration != scene.exploration || before.hidesAnswers != scene.hidesAnswers)
            table->setRows(points.size());
        table->setFixedHeight(table->heightFor(std::min<std::size_t>(points.size(), 5)));
        table->setVisible(!points.empty());
        remarks->setOrHide(remarksOn(scene));

        const bool isOurs = scene.selected.isAmong(Selected::Kind::Equilibrium, points.size());
        table->setChosenRow(isOurs ? std::optional(scene.selected.index) : std::nullopt);

        const Equilibrium* point = isOurs && !scene.hidesAnswers ? &points[scene.selected.index] : nullptr;
        const QString type = point != nullptr ? asText(equilibriumTypeNames[point->type]) : "";
        link->setOrHide(type.isEmpty() ? "" : filled(QObject::tr("What does “%1” mean?"), type));
        setTopic(link, type);
        setTopic(panel, type.isEmpty() ? "equilibria" : type);
        details->setOrHide(point != nullptr ? detailsOf(*point, scene.isUncontrolled()) : "");
    });
    return panel;
}

} // namespace gainplane
