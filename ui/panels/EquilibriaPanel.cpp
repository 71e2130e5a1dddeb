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

    if (!point.linear)
        return role == Qt::DisplayRole ? "–"
                                       : QObject::tr("The motion has no Jacobian here, and so no eigenvalues.");
    return asText(scene.isUncontrolled() ? prettyNumber(point.linear->jacobian.xx, digits)
                                         : describeEigenvalues(point, digits));
}

QString remarksOn(const Scene& scene) {
    QStringList lines;
    if (scene.model().isRandom())
        lines << QObject::tr("These are those of the model without chance.");
    if (!scene.analysis().knowsEquilibria)
        lines << QObject::tr("Not known: with groups, x and g are not the whole state.");
    for (const EquilibriumLine& line : scene.analysis().lines)
        if (lines.size() < 5)
            lines << (scene.hidesAnswers ? filled(QObject::tr("All of %1"), line.name())
                                         : filled(QObject::tr("All of %1: %2"), line.name(), line.stability()));
    return lines.join('\n');
}

QString summaryOfEquilibria(const Scene& scene) {
    const Analysis& analysis = scene.analysis();
    if (!analysis.knowsEquilibria)
        return QObject::tr("not known");

    QStringList counts;
    if (!analysis.equilibria.empty())
        counts << asText(counted(analysis.equilibria.size(), "point"));
    if (!analysis.lines.empty())
        counts << asText(counted(analysis.lines.size(), "line"));
    return counts.empty() ? QObject::tr("none") : counts.join(", ");
}

} // namespace

void fillEquilibria(Fold& fold, Workspace& workspace) {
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
    QWidget* panel = boxed(column({{table, 1}, remarks, details, link}));
    fold.setBody(panel, table);

    Selection& selection = workspace.selection;
    QObject::connect(table, &ListTable::rowChosen, panel,
                     [&selection](std::size_t row) { selection.set(Selected::equilibrium(row)); });
    QObject::connect(table, &ListTable::choiceCleared, panel, [&selection] { selection.set({}); });
    QObject::connect(&workspace, &Workspace::sceneChanged, panel, [=, &fold, &workspace] {
        const Scene scene = workspace.scene();
        if (!scene.exploration)
            return;

        const std::vector<Equilibrium>& points = scene.analysis().equilibria;
        const Scene before = std::exchange(*shown, scene);
        if (before.exploration != scene.exploration || before.hidesAnswers != scene.hidesAnswers)
            table->setRows(points.size());
        if (const auto wanted = Selected::Kind::Equilibrium;
            (before.selected.kind == wanted) != (scene.selected.kind == wanted))
            emit fold.wantedForNow(scene.selected.kind == wanted);
        fold.setSummary(summaryOfEquilibria(scene));
        table->setVisible(!points.empty());
        remarks->setOrHide(remarksOn(scene));

        const bool isOurs = scene.selected.isAmong(Selected::Kind::Equilibrium, points.size());
        table->setChosenRow(isOurs ? std::optional(scene.selected.index) : std::nullopt);

        const Equilibrium* point = isOurs && !scene.hidesAnswers ? &points[scene.selected.index] : nullptr;
        const QString type = point != nullptr ? asText(equilibriumTypeNames[point->type]) : "";
        link->setOrHide(type.isEmpty() ? "" : filled(QObject::tr("What does “%1” mean?"), type));
        setTopic(link, type);
        setTopic(&fold, type.isEmpty() ? "equilibria" : type);
        details->setOrHide(point != nullptr ? detailsOf(*point, scene.isUncontrolled()) : "");
    });
}

} // namespace gainplane
