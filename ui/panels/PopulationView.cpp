#include "ui/panels/PopulationView.h"

#include <QPainter>

namespace gainplane {

PopulationView::PopulationView(Workspace& workspace) : m_workspace(workspace) {
    setAccessibleName(tr("Population"));
    hide();
    m_agents->setParent(this);
    workspace.registerPlot(m_agents, FigureKind::Network);

    for (const auto signal : {&Workspace::highlightsChanged, &Workspace::sceneChanged, &Workspace::themeChanged})
        connect(&workspace, signal, this, &PopulationView::follow);
}

void PopulationView::follow() {
    const auto time = m_workspace.highlights().time;
    const Theme& theme = m_workspace.theme();
    m_moment = time ? Moment::of(m_workspace.scene(), m_workspace.document.scenario(), *time, theme) : std::nullopt;
    setVisible(m_moment.has_value());
    if (!m_moment || !time)
        return;

    setAccessibleDescription(m_moment->gameClass.join(", "));
    setFixedWidth(qRound((m_moment->snapshots ? 250 : 165) * theme.scale));
    m_agents->setVisible(m_moment->snapshots != nullptr);
    m_agents->setGeometry(Moment::roomForAgents(rect(), theme));
    m_agents->setSnapshots(m_moment->snapshots, m_moment->actions);
    m_agents->setTime(*time);
    update();
}

void PopulationView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    if (m_moment)
        m_moment->paint(painter, rect(), m_workspace.theme());
}

} // namespace gainplane
