#include "ui/panels/PageParts.h"

#include "ui/document/Strings.h"
#include "ui/plots/AgentPlot.h"
#include "ui/plots/Moment.h"

#include <QPainter>

namespace gainplane {

namespace {

/// The run in focus at the moment of playback, or else at its start.
class CrowdView : public QWidget {
public:
    explicit CrowdView(Workspace& workspace) : m_workspace(workspace) {
        setAccessibleName(QObject::tr("People"));
        m_agents->setParent(this);
        workspace.registerPlot(m_agents, FigureKind::Network);
        for (const auto signal :
             {&Workspace::highlightsChanged, &Workspace::sceneChanged, &Workspace::themeChanged})
            connect(&workspace, signal, this, &CrowdView::follow);
    }

protected:
    void showEvent(QShowEvent* /*event*/) override { follow(); }
    void resizeEvent(QResizeEvent* /*event*/) override { follow(); }

    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.fillRect(rect(), m_workspace.theme().paper());
        if (m_moment)
            m_moment->paint(painter, rect(), m_workspace.theme());
    }

private:
    void follow() {
        const Theme& theme = m_workspace.theme();
        const bool hasAgents = m_workspace.document.model().population.agents() > 0;
        setMinimumHeight(qRound((hasAgents ? 220 : 160) * theme.scale));
        setMaximumHeight(qRound((hasAgents ? 440 : 200) * theme.scale));
        if (!isVisible())
            return;

        const double time = m_workspace.highlights().time.value_or(0);
        m_moment = Moment::of(m_workspace.scene(), m_workspace.document.scenario(), time);
        m_agents->setVisible(m_moment && m_moment->snapshots);
        update();
        if (!m_moment)
            return;

        setAccessibleDescription(m_moment->gameClass.join(", "));
        m_agents->setGeometry(m_moment->roomForPeople(rect(), theme));
        m_agents->setSnapshots(m_moment->snapshots, m_moment->actions);
        m_agents->setTime(time);
    }

    Workspace& m_workspace;
    AgentPlot* m_agents = new AgentPlot; ///< Replaces the hundred figures if the run has agents.
    std::optional<Moment> m_moment;
};

} // namespace

void fillCrowd(Fold& fold, Workspace& workspace) {
    auto* view = new CrowdView(workspace);
    fold.setBody(view, view);

    QObject::connect(&workspace, &Workspace::sceneChanged, &fold, [&fold, &workspace] {
        const Scene scene = workspace.scene();
        fold.setApplies(scene.runInFocus() != nullptr && !scene.hidesAnswers);
    });

    auto follow = [&fold, &workspace, wasPlaying = false]() mutable {
        const auto time = workspace.highlights().time;
        fold.setSummary(filled(QObject::tr("at t = %1"), prettyNumber(time.value_or(0), 3)));
        if (std::exchange(wasPlaying, time.has_value()) != time.has_value())
            emit fold.wantedForNow(time.has_value());
    };
    fold.setSummary(filled(QObject::tr("at t = %1"), 0));
    QObject::connect(&workspace, &Workspace::highlightsChanged, &fold, follow);

    // A network that has just been imported is shown at once.
    workspace.document.watch(&fold,
                             [&fold, shown = std::shared_ptr<const LinkList>()](const Scenario& scenario) mutable {
                                 if (const auto& edges = scenario.model.population.network.edges;
                                     std::exchange(shown, edges) != edges && edges)
                                     emit fold.wanted(true);
                             });
}

} // namespace gainplane
