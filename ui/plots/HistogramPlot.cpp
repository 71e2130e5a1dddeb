#include "ui/plots/HistogramPlot.h"

#include "ui/document/Strings.h"

namespace gainplane {

void HistogramPlot::setScene(const Scene& scene) {
    if (std::exchange(m_scene, scene) != scene)
        refresh();
}

const Histogram* HistogramPlot::histogram() const {
    const Run* run = m_scene.runInFocus();
    if (run == nullptr || !run->ensemble)
        return nullptr;

    const Histogram& wanted = run->ensemble->histograms[static_cast<std::size_t>(m_scene.histogram)];
    return wanted.shares.empty() ? nullptr : &wanted;
}

Plot::Axes HistogramPlot::axes() const {
    const QString title = asText(statisticTitles[m_scene.histogram]);
    const bool isOfSuccesses = runsInHistogram(m_scene.histogram) == Among::RunsThatReach;
    Axes result{.xTitle = isOfSuccesses ? filled(tr("%1 if reached"), title) : title, .yTitle = tr("% of runs")};
    const Histogram* shown = histogram();
    if (shown == nullptr)
        return result;

    const std::vector<double>& shares = shown->shares;
    result.x = shown->scale;
    result.y.range = {0, 105 * std::ranges::max(shares)};

    Graph bars{.pen = {m_scene.colourOf(*m_scene.runInFocus(), theme()), 1}, .isStepped = true};
    for (std::size_t edge = 0; edge <= shares.size(); ++edge) {
        bars.points.emplace_back(result.x.range.at(static_cast<double>(edge) / static_cast<double>(shares.size())),
                                 0);
        bars.upper.push_back(edge < shares.size() ? 100 * shares[edge] : 0);
    }
    result.graphs = {bars};
    return result;
}

void HistogramPlot::drawData(Sketch& sketch) const {
    if (histogram() == nullptr)
        sketch.label(frame().pixelAt(0, 0.4), tr("no run has this"), theme().muted());
    else if (m_scene.histogram == Statistic::XLate || m_scene.histogram == Statistic::XEnd)
        sketch.vertical(m_scene.exploration->modelOf(*m_scene.runInFocus()).target,
                        {translucent(theme().good(), 0.3), 4});
}

} // namespace gainplane
