#include "ui/panels/PageParts.h"

#include "ui/panels/TimeInput.h"
#include "ui/widgets/Layouts.h"

namespace gainplane {

namespace {

class TimePlots : public QWidget {
public:
    explicit TimePlots(Workspace& workspace)
        : m_workspace(workspace), m_layout(row({{m_plots[0], 1}, {m_plots[1], 1}, {m_plots[2], 1}}, 0)) {
        setLayout(m_layout);

        constexpr std::array kinds{FigureKind::Share, FigureKind::Gain, FigureKind::Lyapunov};
        for (std::size_t i = 0; i < kinds.size(); ++i) {
            new TimeInput(m_plots[i], workspace);
            workspace.registerPlot(m_plots[i], kinds[i]);
            connect(m_plots[i], &TimePlot::picked, this,
                    [this](std::size_t run) { m_workspace.selection.set(Selected::run(run)); });
        }

        connect(&workspace, &Workspace::sceneChanged, this, &TimePlots::follow);
        connect(&workspace, &Workspace::highlightsChanged, this, [this] {
            for (TimePlot* plot : m_plots)
                plot->setHighlights(m_workspace.highlights());
        });
    }

protected:
    void showEvent(QShowEvent* /*event*/) override { follow(); }
    void resizeEvent(QResizeEvent* /*event*/) override { arrange(); }

private:
    void follow() {
        setMinimumSize(1, leastHeight());
        if (!isVisible())
            return;

        const Scene scene = m_workspace.scene();
        for (TimePlot* plot : m_plots)
            plot->setScene(scene);
        m_plots[1]->setVisible(!scene.isUncontrolled());
        m_plots[2]->setVisible(scene.shows(Layer::Lyapunov) && !scene.isUncontrolled());
        arrange();
    }

    int leastHeight() const { return qRound(100 * m_workspace.theme().scale); }

    void arrange() {
        const auto count = static_cast<int>(std::ranges::count(m_plots, false, &QWidget::isHidden));
        const bool isStacked = 2 * height() > width() && 4 * height() >= 3 * count * leastHeight();
        m_layout->setDirection(isStacked ? QBoxLayout::TopToBottom : QBoxLayout::LeftToRight);
    }

    Workspace& m_workspace;
    std::array<TimePlot*, 3> m_plots{new TimePlot(TimePlot::Quantity::Share),
                                     new TimePlot(TimePlot::Quantity::Gain),
                                     new TimePlot(TimePlot::Quantity::Lyapunov)};
    QBoxLayout* m_layout;
};

} // namespace

QWidget* makeTimePlots(Workspace& workspace) {
    return new TimePlots(workspace);
}

} // namespace gainplane
