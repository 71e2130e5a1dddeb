#pragma once

#include "core/stochastic/CrowdFilm.h"
#include "ui/plots/Plot.h"

namespace gainplane {

/// The agents of a run at one moment, on their network if they have one.
class CrowdPlot : public Plot {
    Q_OBJECT

public:
    explicit CrowdPlot(QWidget* parent = nullptr) : Plot("Agents", parent) {}

    void setFilm(const std::shared_ptr<const CrowdFilm>& film, const std::array<QString, 2>& actions);
    void setTime(double time) override;

protected:
    Axes axes() const override;
    void drawData(Sketch& sketch) const override;
    void drawOverlay(Sketch& sketch) const override;

private:
    std::vector<QPointF> pixels() const;

    std::shared_ptr<const CrowdFilm> m_film;
    std::array<QString, 2> m_actions;
    double m_time = 0;
};

} // namespace gainplane
