#pragma once

#include "ui/panels/Workspace.h"
#include "ui/plots/AgentPlot.h"
#include "ui/plots/Moment.h"

namespace gainplane {

/// The run in focus at the moment of playback. It is hidden while there is none.
class PopulationView : public QWidget {
    Q_OBJECT

public:
    explicit PopulationView(Workspace& workspace);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void follow();

    Workspace& m_workspace;
    AgentPlot* m_agents = new AgentPlot; ///< Replaces the hundred figures if the run has agents.
    std::optional<Moment> m_moment;
};

} // namespace gainplane
