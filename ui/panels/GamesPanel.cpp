#include "ui/panels/PageParts.h"

#include "ui/document/Edits.h"
#include "ui/document/Strings.h"
#include "ui/plots/GamesPlot.h"
#include "ui/widgets/HelpLink.h"
#include "ui/widgets/Layouts.h"

namespace gainplane {

namespace {

class GamesPanel : public QWidget {
public:
    explicit GamesPanel(Workspace& workspace) : m_workspace(workspace) {
        setLayout(column({m_plot}));
        workspace.registerPlot(m_plot, FigureKind::Games);
        workspace.activities.watch(m_worker, QObject::tr("Mapping the games"));

        connect(m_plot, &GamesPlot::moved, this, [this](const GamePoint& point, Gesture gesture) {
            m_workspace.document.edit(
                QObject::tr("Move the game"), [&point](Scenario& scenario) { moveGame(scenario, point); }, gesture);
        });
        connect(m_plot, &GamesPlot::released, this, &GamesPanel::follow);
        connect(&workspace.document, &Document::changed, this, &GamesPanel::follow);
        connect(&workspace.results, &Results::fitted, this, &GamesPanel::follow);
        connect(&workspace, &Workspace::themeChanged, this, [this] {
            setMinimumHeight(qRound(200 * m_workspace.theme().scale));
            setMaximumHeight(qRound(300 * m_workspace.theme().scale));
        });
    }

protected:
    void showEvent(QShowEvent* /*event*/) override { follow(); }

private:
    void follow() {
        if (!isVisible())
            return;

        // The axes stand still during a drag, or the dot would run away from the pointer.
        GamesScene scene = GamesScene::of(m_workspace.document.scenario(), m_workspace.results.fit());
        scene.guaranteed = m_plot->scene().guaranteed;
        if (m_plot->isDragging())
            scene.reach = m_plot->scene().reach;
        m_plot->setScene(scene);

        Model model = idealOf(m_workspace.document.model());
        model.game = {};
        if (const std::pair asked(model, scene.reach); std::exchange(m_asked, asked) == asked)
            return;

        m_worker.submit([this, model, reach = scene.reach](const Work& work, const Worker::Deliver& deliver) {
            deliver([this, regions = std::make_shared<const GameRegions>(guaranteedGames(model, reach, work))] {
                GamesScene shaded = m_plot->scene();
                shaded.guaranteed = regions;
                m_plot->setScene(shaded);
            });
        });
    }

    Workspace& m_workspace;
    GamesPlot* m_plot = new GamesPlot;
    std::optional<std::pair<Model, double>> m_asked;
    Worker m_worker{std::chrono::milliseconds(25), Worker::Priority::Background};
};

} // namespace

void fillGames(Fold& fold, Workspace& workspace) {
    auto* panel = new GamesPanel(workspace);
    fold.setBody(panel, panel);
    fold.setSummary(QObject::tr("where this is guaranteed"));
    setTopic(&fold, "games");
    QObject::connect(&workspace, &Workspace::sceneChanged, &fold,
                     [&fold, &workspace] { fold.setApplies(workspace.showsVerdict() || workspace.showsData()); });
}

} // namespace gainplane
