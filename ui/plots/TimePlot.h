#pragma once

#include "ui/plots/Plot.h"
#include "ui/plots/Scene.h"

namespace gainplane {

/// x(t), g(t) or V(t). The first two take their vertical axis from the plane, unless they are zoomed.
class TimePlot : public Plot {
    Q_OBJECT

public:
    enum class Quantity { Share, Gain, Lyapunov };

    explicit TimePlot(Quantity quantity);

    Quantity quantity() const { return m_quantity; }
    const Scene& scene() const { return m_scene; }
    void setScene(const Scene& scene);
    void setHighlights(const Highlights& highlights) { setOverlayValue(m_highlights, highlights); }
    void setTime(double time) override { setHighlights({.time = time}); }

    /// The shock whose mark lies at this pixel, if any.
    std::optional<std::size_t> shockAt(const QPointF& pixel) const;

    /// For a figure that stands without the plane, whose legend otherwise names the curves.
    void showLegend() { m_hasLegend = true; }

signals:
    void picked(std::size_t run);

protected:
    Axes axes() const override;
    bool hasData() const override { return m_scene.exploration != nullptr; }
    void drawData(Sketch& sketch) const override;
    void drawOverlay(Sketch& sketch) const override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    std::vector<std::size_t> runsShown() const;
    AxisScale lyapunovScale() const;
    /// The position of x or of g on a vertical axis.
    double heightOf(const AxisScale& axis, const Point& point) const;
    void addSpreads(Axes& axes) const;
    void addEnvelope(Axes& axes) const;
    const Path& pathOf(const Trajectory& trajectory) const;

    /// `function` is the run's own V, and is needed only for that quantity.
    QPointF pixelOf(double time, const Point& point, const Lyapunov* function) const;
    QPointF pixelOf(const Run& run, double time) const;
    Trace traceOf(const Path& path, const Lyapunov* function) const;
    void drawEnsemble(Sketch& sketch, const Run& run) const;
    void drawRuns(Sketch& sketch, const std::vector<std::size_t>& runs) const;
    void drawShocks(Sketch& sketch) const;
    void drawUpdates(Sketch& sketch, const std::vector<std::size_t>& runs) const;
    void drawGaps(Sketch& sketch, const Path& path, const Lyapunov* function, const Pen& pen) const;

    Quantity m_quantity;
    Scene m_scene;
    Highlights m_highlights;
    bool m_hasLegend = false;
};

} // namespace gainplane
