#include "ui/panels/PageParts.h"
#include "ui/panels/PlaneInput.h"
#include "ui/panels/PlaybackBar.h"
#include "ui/panels/TimeInput.h"
#include "ui/plots/AgentPlot.h"
#include "ui/plots/Moment.h"
#include "ui/plots/PhasePlot.h"
#include "ui/plots/TimePlot.h"
#include "ui/widgets/Layouts.h"

#include <QPainter>
#include <QSettings>

namespace gainplane {
namespace {

/// The run in focus at the moment of playback. It is hidden while there is none.
class PopulationView : public QWidget {
public:
    explicit PopulationView(Workspace& workspace) : m_workspace(workspace) {
        setAccessibleName(QObject::tr("Population"));
        hide();
        m_agents->setParent(this);
        workspace.registerPlot(m_agents, FigureKind::Network);

        for (const auto signal :
             {&Workspace::highlightsChanged, &Workspace::sceneChanged, &Workspace::themeChanged})
            connect(&workspace, signal, this, &PopulationView::follow);
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        if (m_moment)
            m_moment->paint(painter, rect(), m_workspace.theme());
    }

private:
    void follow() {
        const auto time = m_workspace.highlights().time;
        const Theme& theme = m_workspace.theme();
        m_moment = time ? Moment::of(m_workspace.scene(), m_workspace.document.scenario(), *time) : std::nullopt;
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

    Workspace& m_workspace;
    AgentPlot* m_agents = new AgentPlot; ///< Replaces the hundred figures if the run has agents.
    std::optional<Moment> m_moment;
};

class ExplorePage : public QWidget {
public:
    explicit ExplorePage(Workspace& workspace)
        : m_workspace(workspace),
          m_timeLayout(row({{m_timePlots[0], 1}, {m_timePlots[1], 1}, {m_timePlots[2], 1}}, 0)),
          m_plotLayout(column({m_plane, m_timeLayout}, 0)) {
        setLayout(column({makePredictionBar(workspace),
                          {row({{m_plotLayout, 1}, new PopulationView(workspace)}, 0), 1},
                          makePlaybackBar(workspace)},
                         0));
        setFocusProxy(m_plane);
        new PlaneInput(m_plane, workspace);
        workspace.registerPlot(m_plane, FigureKind::Phase);
        constexpr std::array kinds{FigureKind::Share, FigureKind::Gain, FigureKind::Lyapunov};

        for (std::size_t i = 0; i < kinds.size(); ++i) {
            new TimeInput(m_timePlots[i], workspace);
            workspace.registerPlot(m_timePlots[i], kinds[i]);
            connect(m_timePlots[i], &TimePlot::picked, this,
                    [this](std::size_t run) { m_workspace.selection.set(Selected::run(run)); });
        }

        connect(&workspace, &Workspace::sceneChanged, this, &ExplorePage::followScene);
        connect(&workspace, &Workspace::highlightsChanged, this, [this] {
            const Highlights highlights = m_workspace.highlights();
            m_plane->setHighlights(highlights);
            for (TimePlot* plot : m_timePlots)
                plot->setHighlights(highlights);
        });

        showHintOnFirstStart();
        followScene();
    }

protected:
    void resizeEvent(QResizeEvent* /*event*/) override { arrange(); }

private:
    void showHintOnFirstStart() {
        if (QSettings().value("hintShown").toBool())
            return;

        QSettings().setValue("hintShown", true);
        m_plane->setHint(QObject::tr("Click to launch a trajectory. New here? See Help ▸ The model."));
        const auto dropHint = [this] { m_plane->setHint({}); };

        connect(&m_workspace.document, &Document::changed, m_plane, dropHint);
        connect(&m_workspace.playback, &Playback::changed, m_plane, dropHint);
        connect(&m_workspace, &Workspace::themeChanged, m_plane, [this, dropHint] {
            if (m_workspace.theme().scale > 1)
                dropHint(); // a presentation has begun, and the hint is not for its audience
        });
        connect(&m_workspace.prediction, &Prediction::stageChanged, m_plane, dropHint);
    }

    void followScene() {
        const Scene scene = m_workspace.scene();
        m_plane->setScene(scene);
        for (TimePlot* plot : m_timePlots)
            plot->setScene(scene);

        m_timePlots[1]->setVisible(!scene.isUncontrolled());
        m_timePlots[2]->setVisible(scene.shows(Layer::Lyapunov) && !scene.isUncontrolled());
        arrange();
    }

    void arrange() {
        // A phase line needs little height, and a very wide page has more room beside the plane than below it.
        const bool isLine = m_plane->scene().isUncontrolled();
        const bool beside = !isLine && width() > 1.75 * height();
        m_plotLayout->setDirection(beside ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
        m_timeLayout->setDirection(beside ? QBoxLayout::TopToBottom : QBoxLayout::LeftToRight);
        const int planeShare = beside ? 62 : 72;
        m_plotLayout->setStretch(0, isLine ? 18 : planeShare);
        m_plotLayout->setStretch(1, 28);
    }

    Workspace& m_workspace;
    PhasePlot* m_plane = new PhasePlot;
    std::array<TimePlot*, 3> m_timePlots{new TimePlot(TimePlot::Quantity::Share),
                                         new TimePlot(TimePlot::Quantity::Gain),
                                         new TimePlot(TimePlot::Quantity::Lyapunov)};
    QBoxLayout* m_timeLayout;
    QBoxLayout* m_plotLayout;
};

} // namespace

QWidget* makeExplorePage(Workspace& workspace) {
    return new ExplorePage(workspace);
}

} // namespace gainplane
