#pragma once

#include "ui/compute/Diagram.h"
#include "ui/document/Document.h"
#include "ui/plots/Plot.h"

namespace gainplane {

/// What the plots of the Bifurcate page draw.
struct DiagramScene {
    DiagramPtr diagram;
    double present = 0; ///< The value of the diagram's setting now in force.
    std::string firstAction;

    static DiagramScene of(const Scenario& scenario, const DiagramPtr& diagram);
};

/// The share or the gain of the equilibria over one setting. A click, a drag or the arrow keys adopt a value.
class BifurcationPlot : public Plot {
    Q_OBJECT

public:
    explicit BifurcationPlot(bool showsGain);

    void setScene(const DiagramScene& scene);

signals:
    void adopted(double value, Gesture gesture);

protected:
    Axes axes() const override;
    bool hasData() const override { return m_scene.diagram != nullptr; }
    void drawOverlay(Sketch& sketch) const override;

    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void addLongRuns(Axes& axes) const;
    void addBranches(Axes& axes) const;
    void adoptAt(double position, Gesture gesture);

    bool m_showsGain;
    DiagramScene m_scene;
    Gesture m_drag = Gesture::Single;
    Burst m_keys;
};

} // namespace gainplane
