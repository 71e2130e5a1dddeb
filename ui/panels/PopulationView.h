#pragma once

#include "ui/panels/Workspace.h"
#include "ui/plots/CrowdPlot.h"

namespace gainplane {

/// One trajectory at the moment of playback: the population as a crowd, and the game that it is playing just then.
class PopulationView : public QWidget {
    Q_OBJECT

public:
    explicit PopulationView(Workspace& workspace, QWidget* parent = nullptr);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    struct Moment {
        double x = 0;
        Game game; ///< With the gain added.
        Weights weights{};
        QColor colour;
    };

    void follow();
    double paintCrowd(QPainter& painter, const Moment& moment, double top) const;
    double paintMatrix(QPainter& painter, const Moment& moment, double top) const;

    Workspace& m_workspace;
    CrowdPlot* m_agents =
        new CrowdPlot(this); ///< In the place of the hundred figures, if the run has agents of its own.
    std::optional<Moment> m_moment;
};

} // namespace gainplane
