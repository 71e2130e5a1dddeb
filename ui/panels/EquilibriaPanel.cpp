#include "ui/panels/EquilibriaPanel.h"

#include "ui/document/Strings.h"
#include "ui/widgets/Layouts.h"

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

} // namespace

EquilibriaPanel::EquilibriaPanel(Workspace& workspace)
    : m_workspace(workspace),
      m_table(new ListTable(
          {{"(x, g)", tr("Where nothing changes."), 1},
           {tr("type"), tr("What nearby trajectories do."), 1.1},
           {tr("eigenvalues"), tr("The rates of approach (negative) or departure (positive)."), 1.2, true}},
          [this](std::size_t row, int column, int role) { return cell(row, column, role); })) {
    m_table->setAccessibleName(tr("Equilibria"));
    setLayout(column({makeHeading(tr("Equilibria"), "equilibria"), m_table, m_lines, m_details, m_type}));

    connect(m_table, &ListTable::rowChosen, this,
            [this](std::size_t row) { m_workspace.selection.set(Selected::equilibrium(row)); });
    connect(m_table, &ListTable::choiceCleared, this, [this] { m_workspace.selection.set({}); });
    connect(&workspace, &Workspace::sceneChanged, this, &EquilibriaPanel::follow);
}

QVariant EquilibriaPanel::cell(std::size_t row, int column, int role) const {
    if ((role != Qt::DisplayRole && role != Qt::ToolTipRole) || row >= m_shown->analysis.equilibria.size())
        return {};

    const Equilibrium& point = m_shown->analysis.equilibria[row];
    const int digits = role == Qt::DisplayRole ? 3 : 8;
    if (column == 0)
        return filled("(%1, %2)", prettyNumber(point.x, digits), prettyNumber(point.g, digits));
    if (m_hidesAnswers)
        return "?";
    if (column == 1)
        return asText(role == Qt::DisplayRole ? std::string(equilibriumTypeNames[point.type]) : explain(point));

    return asText(m_shown->scenario.model.controller.isOff() && point.linear
                      ? prettyNumber(point.linear->jacobian.xx, digits)
                      : describeEigenvalues(point, digits));
}

void EquilibriaPanel::follow() {
    const ExplorationPtr& exploration = m_workspace.results.exploration();
    if (!exploration)
        return;

    // A random model needs the room for its ensemble, so the panel shows only for a selected equilibrium.
    setHidden(exploration->scenario.model.isRandom() &&
              m_workspace.selection.get().kind != Selected::Kind::Equilibrium);

    const std::vector<Equilibrium>& points = exploration->analysis.equilibria;
    const bool hides = m_workspace.prediction.hidesAnswers();
    const bool changesHiding = std::exchange(m_hidesAnswers, hides) != hides;
    if (std::exchange(m_shown, exploration) != exploration || changesHiding)
        m_table->setRows(points.size());
    m_table->setFixedHeight(m_table->heightFor(std::min<std::size_t>(points.size(), 5)));
    m_table->setVisible(!points.empty());

    QStringList lines;
    if (exploration->scenario.model.isRandom())
        lines.push_back(tr("These are those of the model without chance."));
    if (!exploration->analysis.knowsEquilibria)
        lines.push_back(tr("Not known for this model."));
    for (const EquilibriumLine& line : exploration->analysis.lines)
        if (lines.size() < 5)
            lines.push_back(hides ? filled(tr("All of %1"), line.name())
                                  : filled(tr("All of %1: %2"), line.name(), line.stability()));
    m_lines->setOrHide(lines.join('\n'));

    const Selected& selected = m_workspace.selection.get();
    const bool isOurs = selected.isAmong(Selected::Kind::Equilibrium, points.size());
    m_table->setChosenRow(isOurs ? std::optional(selected.index) : std::nullopt);

    const QString type = isOurs && !hides ? asText(equilibriumTypeNames[points[selected.index].type]) : "";
    m_type->setOrHide(type.isEmpty() ? "" : filled(tr("What does “%1” mean?"), type));
    setTopic(m_type, type);
    setTopic(this, type.isEmpty() ? "equilibria" : type);
    m_details->setOrHide(
        isOurs && !hides ? detailsOf(points[selected.index], exploration->scenario.model.controller.isOff()) : "");
}

} // namespace gainplane
