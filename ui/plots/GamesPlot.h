#pragma once

#include "core/fit/Fit.h"
#include "core/model/Scenario.h"
#include "core/theorems/GameMap.h"
#include "ui/document/Document.h"
#include "ui/plots/Plot.h"

namespace gainplane {

/// What the map of games draws.
struct GamesScene {
    Game game;
    Ranges ranges;
    double reach = 1; ///< Of both axes, to either side.
    std::array<QString, 2> actions;
    bool isIdeal = true;
    std::shared_ptr<const GameRegions> guaranteed; ///< Null until it is known.
    FitPtr fit;                                    ///< Null without data.

    /// With axes that take in the game, its ranges, and the intervals of a fit.
    static GamesScene of(const Scenario& scenario, const FitPtr& fit);

    bool operator==(const GamesScene&) const = default;
};

/// The plane of a − c and d − b, shaded where the controller is guaranteed. A drag or the arrow keys move the game.
class GamesPlot : public Plot {
    Q_OBJECT

public:
    GamesPlot();

    const GamesScene& scene() const { return m_scene; }
    void setScene(const GamesScene& scene);

    bool isDragging() const { return m_drag.has_value(); }

signals:
    void moved(const GamePoint& point, Gesture gesture);
    void released();

protected:
    Axes axes() const override;
    void drawData(Sketch& sketch) const override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void drawIntervals(Sketch& sketch) const;
    void moveTo(const QPointF& pixel, Gesture gesture);
    QPointF pixelOf(const GamePoint& point) const { return frame().pixel(point.across, point.up); }

    GamesScene m_scene;
    std::optional<Gesture> m_drag;
    Burst m_keys;
};

} // namespace gainplane
