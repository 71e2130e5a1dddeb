#pragma once

#include "ui/panels/Workspace.h"
#include "ui/plots/TimePlot.h"

namespace gainplane {

/// The two maps, the trade-off plot, and the time plots of the present and the hovered setting.
class TunePage : public QWidget {
    Q_OBJECT

public:
    explicit TunePage(Workspace& workspace);

private:
    QLayout* makeMap(std::size_t index);
    QLayout* makeTradeOff();
    void attach(SweepPlot* plot, FigureKind kind);
    void hover(const std::optional<SweptValues>& values);
    void follow();
    void showReadout(const SweepScene& scene, const Run* present);

    /// Wraps controls in a widget that hides during a presentation, whose large type leaves no room for them.
    QWidget* unlessPresenting(QLayout* controls);

    Workspace& m_workspace;
    std::vector<SweepPlot*> m_plots;
    std::array<TimePlot*, 2> m_timePlots{new TimePlot(TimePlot::Quantity::Share),
                                         new TimePlot(TimePlot::Quantity::Gain)};
    Text* m_readout = named("readout", new Text(Tone::Plain, Text::SingleLine));
    std::optional<SweptValues> m_hovered;
};

} // namespace gainplane
