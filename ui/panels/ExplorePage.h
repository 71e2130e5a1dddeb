#pragma once

#include "ui/panels/Workspace.h"
#include "ui/plots/PhasePlot.h"
#include "ui/plots/TimePlot.h"

namespace gainplane {

/// The plane, the time plots and playback.
class ExplorePage : public QWidget {
    Q_OBJECT

public:
    explicit ExplorePage(Workspace& workspace);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void showHintOnFirstStart();
    void followScene();
    void arrange();

    Workspace& m_workspace;
    PhasePlot* m_plane = new PhasePlot;
    std::array<TimePlot*, 3> m_timePlots{new TimePlot(TimePlot::Quantity::Share),
                                         new TimePlot(TimePlot::Quantity::Gain),
                                         new TimePlot(TimePlot::Quantity::Lyapunov)};
    QBoxLayout* m_timeLayout;
    QBoxLayout* m_plotLayout;
};

} // namespace gainplane
