#include "ui/plots/AgentPlot.h"

#include "core/support/Lists.h"
#include "ui/document/Strings.h"

namespace gainplane {
void AgentPlot::setSnapshots(const std::shared_ptr<const AgentSnapshots>& snapshots,
                             const std::array<QString, 2>& actions) {
    if (snapshots == m_snapshots && actions == m_actions)
        return;

    m_snapshots = snapshots;
    m_actions = actions;
    refresh();
}

Plot::Axes AgentPlot::axes() const {
    Axes result{.legend = {{theme().action(0), m_actions[0]}, {theme().action(1), m_actions[1]}}, .isBare = true};
    std::erase_if(result.legend, [](const LegendEntry& entry) { return entry.text.isEmpty(); });
    if (!m_snapshots)
        return result;

    for (std::size_t i = 0; i < m_snapshots->groupNames.size(); ++i)
        result.legend.push_back({theme().groundOfGroup(i), asText(m_snapshots->groupNames[i]), true});

    const Layout& layout = *m_snapshots->layout;
    if (layout.places.size() < layout.agents)
        result.legend.push_back(
            LegendEntry::remark(filled(tr("%1 of %2 agents shown"), layout.places.size(), layout.agents)));
    if (layout.linksLeftOut > 0)
        result.legend.push_back(LegendEntry::remark(filled(tr("%1 of their links left out"), layout.linksLeftOut)));
    return result;
}

/// As large as the frame allows without distortion.
std::vector<QPointF> AgentPlot::pixels() const {
    const std::vector<Layout::Place>& places = m_snapshots->layout->places;
    Range across{places.front().x, places.front().x};
    Range up{places.front().y, places.front().y};
    for (const Layout::Place& place : places) {
        across = across.including(place.x);
        up = up.including(place.y);
    }

    const QRectF& room = frame().rect;
    const double scale =
        0.92 * std::min(room.width() / std::max(across.size(), 1e-3), room.height() / std::max(up.size(), 1e-3));
    return transformed(places, [&](const Layout::Place& place) {
        return room.center() + scale * QPointF(place.x - across.middle(), up.middle() - place.y);
    });
}

void AgentPlot::drawData(Sketch& sketch) const {
    const std::vector<QPointF> centres = pixels();
    const std::vector<Link>& links = m_snapshots->layout->links;
    const Pen pen{translucent(theme().faint(), links.size() > 1500 ? 0.25 : 0.7), 0.8};
    for (const auto& [from, to] : links)
        sketch.stroke(std::array{centres[from], centres[to]}, pen);
}

void AgentPlot::drawOverlay(Sketch& sketch) const {
    const std::vector<QPointF> centres = pixels();
    const double side = std::min(frame().rect.width(), frame().rect.height()) / theme().scale;
    const double radius =
        std::clamp((m_snapshots->layout->links.empty() ? 0.33 : 0.2) * side / std::sqrt(centres.size()), 1.3, 7.0);
    const AgentSnapshots::Frame& actions = m_snapshots->at(m_time);

    for (std::size_t index = 0; index < centres.size(); ++index) {
        const bool isCommitted = m_snapshots->isCommitted(index);
        const bool isMarked = isCommitted || !m_snapshots->groupNames.empty();
        if (isMarked)
            sketch.dot(centres[index], 1.45 * radius,
                       isCommitted ? theme().ink() : theme().groundOfGroup(m_snapshots->kinds[index]));
        sketch.dot(centres[index], isMarked ? 0.85 * radius : radius, theme().action(actions[index] ? 0 : 1));
    }
}

} // namespace gainplane
