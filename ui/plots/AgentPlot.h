#pragma once

#include "core/stochastic/AgentSnapshots.h"
#include "ui/plots/Plot.h"

namespace gainplane {

/// The agents of a run at one moment, on their network if they have one.
class AgentPlot : public Plot {
    Q_OBJECT

public:
    AgentPlot() : Plot(tr("Agents")) {}

    void setSnapshots(const std::shared_ptr<const AgentSnapshots>& snapshots,
                      const std::array<QString, 2>& actions);
    void setTime(double time) override { setOverlayValue(m_time, time); }

protected:
    Axes axes() const override;
    bool hasData() const override { return m_snapshots != nullptr; }
    void drawData(Sketch& sketch) const override;
    void drawOverlay(Sketch& sketch) const override;

private:
    std::vector<QPointF> pixels() const;

    std::shared_ptr<const AgentSnapshots> m_snapshots;
    std::array<QString, 2> m_actions;
    double m_time = 0;
};

} // namespace gainplane
