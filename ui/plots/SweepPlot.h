#pragma once

#include "ui/compute/SweepMaps.h"
#include "ui/document/Document.h"
#include "ui/plots/Plot.h"

namespace gainplane {

/// A value for each swept setting, in the order of the axes.
using SweptValues = std::vector<double>;

/// What the plots of the Tune page draw.
struct SweepScene {
    SweepMapsPtr sweepMaps;
    SweptValues present; ///< The values of the swept settings now in force.
    std::optional<Measures> presentMeasures;
    std::optional<SweptValues> hovered;
    std::map<Measure, double> constraints;

    static SweepScene of(const Scenario& scenario, const SweepMapsPtr& sweepMaps,
                         const std::optional<Measures>& measures);
};

/// A plot in which every place stands for a setting, which the pointer or the keyboard can look at and adopt.
class SweepPlot : public Plot {
    Q_OBJECT

public:
    explicit SweepPlot(const QString& name);

    void setScene(const SweepScene& scene);

signals:
    void hovered(const std::optional<SweptValues>& values);
    void adopted(const SweptValues& values, Gesture gesture);

protected:
    const SweepScene& scene() const { return m_scene; }
    const Sweep& sweep() const { return *m_scene.sweepMaps->sweep; }
    const SweepRequest& request() const { return m_scene.sweepMaps->request; }
    bool hasData() const override { return m_scene.sweepMaps != nullptr; }

    /// The setting at a pixel, and the one a few steps from the present one. They are called only with a sweep.
    virtual std::optional<SweptValues> settingAt(const QPointF& pixel) const = 0;
    virtual std::optional<SweptValues> settingBeside(const QPoint& steps) const = 0;

    void drawPresentMarker(Sketch& sketch, const QPointF& centre) const;

    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    SweepScene m_scene;
    std::optional<Gesture> m_drag;
    Burst m_keys;
};

} // namespace gainplane
