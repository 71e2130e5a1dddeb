#include "ui/panels/PageParts.h"

#include "ui/panels/PlaneInput.h"
#include "ui/panels/PlaybackBar.h"
#include "ui/widgets/Layouts.h"

#include <QSettings>

namespace gainplane {

namespace {

class ExplorePage : public QWidget {
public:
    explicit ExplorePage(Workspace& workspace)
        : m_workspace(workspace), m_timePlots(makeTimePlots(workspace)), m_playback(makePlaybackBar(workspace)),
          m_plotLayout(column({m_plane, m_timePlots}, 0)) {
        setLayout(column({{m_plotLayout, 1}, m_playback}, 0));
        setFocusProxy(m_plane);
        new PlaneInput(m_plane, workspace);
        workspace.registerPlot(m_plane, FigureKind::Phase);

        connect(&workspace, &Workspace::sceneChanged, this, [this] { m_plane->setScene(m_workspace.scene()); });
        connect(&workspace, &Workspace::highlightsChanged, this,
                [this] { m_plane->setHighlights(m_workspace.highlights()); });
        for (const auto signal : {&Workspace::highlightsChanged, &Workspace::themeChanged})
            connect(&workspace, signal, this, &ExplorePage::showParts);

        showHintOnFirstStart();
        m_plane->setScene(workspace.scene());
    }

protected:
    void resizeEvent(QResizeEvent* /*event*/) override {
        // A very wide page has more room beside the plane than below it.
        const bool beside = width() > 1.75 * height();
        m_plotLayout->setDirection(beside ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
        m_plotLayout->setStretch(0, beside ? 65 : 78);
        m_plotLayout->setStretch(1, beside ? 35 : 22);
    }

private:
    /// A presentation has its time plots in the side column.
    void showParts() {
        const bool isPresenting = m_workspace.isPresenting();
        m_timePlots->setHidden(isPresenting);
        m_playback->setVisible(!isPresenting || m_workspace.playback.progress() ||
                               m_workspace.partsShown().has(Part::Playback));
    }

    void showHintOnFirstStart() {
        if (QSettings().value("hintShown").toBool())
            return;

        QSettings().setValue("hintShown", true);
        m_plane->setHint(QObject::tr("Click anywhere to launch a trajectory"));
        const auto dropHint = [this] { m_plane->setHint({}); };
        connect(&m_workspace.document, &Document::changed, m_plane, dropHint);
        connect(&m_workspace.playback, &Playback::changed, m_plane, dropHint);
        connect(&m_workspace.prediction, &Prediction::stageChanged, m_plane, dropHint);
        connect(&m_workspace, &Workspace::themeChanged, m_plane, [this, dropHint] {
            if (m_workspace.isPresenting())
                dropHint(); // the hint is not for an audience
        });
    }

    Workspace& m_workspace;
    PhasePlot* m_plane = new PhasePlot;
    QWidget* m_timePlots;
    QWidget* m_playback;
    QBoxLayout* m_plotLayout;
};

} // namespace

QWidget* makeExplorePage(Workspace& workspace) {
    return new ExplorePage(workspace);
}

} // namespace gainplane
