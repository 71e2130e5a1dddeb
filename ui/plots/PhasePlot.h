#pragma once

#include "ui/plots/Plot.h"
#include "ui/plots/Scene.h"

namespace gainplane {

/// The (x, g) plane. Without a controller it is the phase line, under a graph of x′.
class PhasePlot : public Plot {
    Q_OBJECT

public:
    PhasePlot() : Plot(tr("Phase plane")) {}

    const Scene& scene() const { return m_scene; }
    void setScene(const Scene& scene);
    void setHighlights(const Highlights& highlights) { setOverlayValue(m_highlights, highlights); }
    void setTime(double time) override { setHighlights({.time = time}); }

    /// The case of the worst run that is drawn at this pixel, if any is.
    std::optional<Case> worstCaseAt(const QPointF& pixel) const;

    /// The crosshair that the keyboard moves, in pixels.
    void setCrosshair(const std::optional<QPointF>& pixel) { setOverlayValue(m_crosshair, pixel); }

    /// A line of advice at the bottom of the plane; empty for none.
    void setHint(const QString& hint) { setOverlayValue(m_hint, hint); }

protected:
    Axes axes() const override;
    void drawData(Sketch& sketch) const override;
    void drawOverlay(Sketch& sketch) const override;

private:
    /// Without a controller, the runs of pins are projected onto the phase line too.
    QPointF pixelOf(const Point& point) const;
    Trace traceOf(const Path& path) const;

    void drawRuns(Sketch& sketch, const std::vector<std::size_t>& runs) const;
    void drawStarts(Sketch& sketch, const std::vector<std::size_t>& runs) const;

    Scene m_scene;
    Highlights m_highlights;
    std::optional<QPointF> m_crosshair;
    QString m_hint;
};

} // namespace gainplane
