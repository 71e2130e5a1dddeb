#include "ui/panels/ExplorePage.h"

#include "ui/panels/PlaneInput.h"
#include "ui/panels/PlaybackBar.h"
#include "ui/panels/PopulationView.h"
#include "ui/panels/TimeInput.h"
#include "ui/widgets/Layouts.h"

#include <QSettings>

namespace gainplane {

ExplorePage::ExplorePage(Workspace& workspace)
    : m_workspace(workspace), m_timeLayout(row({{m_timePlots[0], 1}, {m_timePlots[1], 1}, {m_timePlots[2], 1}}, 0)),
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

void ExplorePage::showHintOnFirstStart() {
    if (QSettings().value("hintShown").toBool())
        return;

    QSettings().setValue("hintShown", true);
    m_plane->setHint(tr("Click to launch a trajectory. New here? See Help ▸ The model."));
    const auto dropHint = [this] { m_plane->setHint({}); };

    connect(&m_workspace.document, &Document::changed, m_plane, dropHint);
    connect(&m_workspace.playback, &Playback::changed, m_plane, dropHint);
    connect(&m_workspace, &Workspace::themeChanged, m_plane, [this, dropHint] {
        if (m_workspace.theme().scale > 1)
            dropHint(); // a presentation has begun, and the hint is not for its audience
    });
    connect(&m_workspace.prediction, &Prediction::stageChanged, m_plane, dropHint);
}

void ExplorePage::followScene() {
    const Scene scene = m_workspace.scene();
    m_plane->setScene(scene);
    for (TimePlot* plot : m_timePlots)
        plot->setScene(scene);

    m_timePlots[1]->setVisible(!scene.isUncontrolled());
    m_timePlots[2]->setVisible(scene.shows(Layer::Lyapunov) && !scene.isUncontrolled());
    arrange();
}

void ExplorePage::arrange() {
    // A phase line needs little height, and a very wide page has more room beside the plane than below it.
    const bool isLine = m_plane->scene().isUncontrolled();
    const bool beside = !isLine && width() > 1.75 * height();
    m_plotLayout->setDirection(beside ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
    m_timeLayout->setDirection(beside ? QBoxLayout::TopToBottom : QBoxLayout::LeftToRight);
    const int planeShare = beside ? 62 : 72;
    m_plotLayout->setStretch(0, isLine ? 18 : planeShare);
    m_plotLayout->setStretch(1, 28);
}

void ExplorePage::resizeEvent(QResizeEvent* /*event*/) {
    arrange();
}

} // namespace gainplane
