#pragma once

#include "ui/plots/Plot.h"
#include "ui/plots/Scene.h"

namespace gainplane {

/// x(t), g(t) or V(t). The first two share their vertical axis with the plane.
class TimePlot : public Plot {
    Q_OBJECT

public:
    enum class Quantity { Share, Gain, Lyapunov };

    explicit TimePlot(Quantity quantity, QWidget* parent = nullptr);

    void setScene(const Scene& scene);
    void setHighlights(const Highlights& highlights);

    /// For a figure that stands without the plane, whose legend otherwise names the curves.
    void showLegend() { m_hasLegend = true; }

signals:
    void picked(std::size_t run);

protected:
    Axes axes() const override;
    void drawData(Sketch& sketch) const override;
    void drawOverlay(Sketch& sketch) const override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    std::vector<std::size_t> runsShown() const;
    AxisScale lyapunovScale() const;
    QPointF pixelOf(double time, const Point& point) const;
    Trace traceOf(const Path& path) const;

    Quantity m_quantity;
    Scene m_scene;
    Highlights m_highlights;
    bool m_hasLegend = false;
};

} // namespace gainplane
