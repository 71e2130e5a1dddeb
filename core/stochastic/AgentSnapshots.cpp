#include "core/stochastic/AgentSnapshots.h"

#include "core/stochastic/RandomGenerator.h"
#include "core/stochastic/Sampler.h"
#include "core/support/Lists.h"

namespace gainplane {
namespace {

constexpr std::size_t intervals = 1000;

/// The actions of the agents shown. Without a network a run only counts, so here each switch is given to one of
/// those of its kind who could have made it, at random.
class ShownAgents {
public:
    ShownAgents(const Layout& layout, const Model& model)
        : m_shown(transformed(layout.places, &Layout::Place::agent)), m_agents(layout.agents),
          m_isMixed(model.population.network.kind == NetworkKind::None),
          m_random(static_cast<std::uint64_t>(model.seed), 0, RandomGenerator::Purpose::Picture) {}

    const AgentSnapshots::Frame& frame() const { return m_frame; }

    std::vector<std::uint8_t> kinds() const {
        return m_kinds.empty() ? m_kinds : transformed(m_shown, [this](Agent agent) { return m_kinds[agent]; });
    }

    void place(std::span<const std::uint8_t> actions, std::span<const std::uint8_t> kinds) {
        m_isPlaced = true;
        m_kinds.assign(kinds.begin(), kinds.end());
        if (!m_isMixed) {
            for (std::size_t index = 0; index < m_shown.size(); ++index)
                m_frame[index] = actions[m_shown[index]] != 0;
            return;
        }

        // The kinds stand in order, so a fair part of them is one that is spread evenly.
        for (std::size_t index = 0; !kinds.empty() && index < m_shown.size(); ++index)
            m_shown[index] = static_cast<Agent>(index * m_agents / m_shown.size());
        for (Agent agent = 0; agent < m_agents; ++agent)
            poolOf(agent, false).push_back(agent);
        for (Agent agent = 0; agent < m_agents; ++agent)
            if (actions[agent] != 0)
                switchAgent(agent, true);
    }

    void placeIfUnnamed(double share) {
        if (m_isPlaced)
            return;

        std::vector<std::uint8_t> actions(m_agents);
        std::fill_n(actions.begin(), std::lround(share * m_agents), 1);
        place(actions, {});
    }

    void switchAgent(Agent agent, bool toFirst) {
        if (std::vector<Agent>& leaving = poolOf(agent, !toFirst); !leaving.empty()) {
            std::swap(leaving[m_random.index(static_cast<Agent>(leaving.size()))], leaving.back());
            agent = leaving.back();
            leaving.pop_back();
            poolOf(agent, toFirst).push_back(agent);
        }

        const auto place = std::ranges::lower_bound(m_shown, agent);
        if (place != m_shown.end() && *place == agent)
            m_frame[static_cast<std::size_t>(place - m_shown.begin())] = toFirst;
    }

private:
    /// Those of this agent's kind who play one action. Empty on a network.
    std::vector<Agent>& poolOf(Agent agent, bool playsFirst) {
        return m_pools[m_kinds.empty() ? 0 : m_kinds[agent]][playsFirst ? 1 : 0];
    }

    std::vector<Agent> m_shown; ///< By place; ascending.
    Agent m_agents;
    bool m_isMixed;
    RandomGenerator m_random;
    AgentSnapshots::Frame m_frame;
    std::vector<std::uint8_t> m_kinds; ///< By agent.
    std::array<std::array<std::vector<Agent>, 2>, Census::mostKinds> m_pools;
    bool m_isPlaced = false;
};

} // namespace

AgentSnapshots AgentSnapshots::of(const RandomRuns& runs, const Start& start, const Work& work) {
    const Model& model = runs.model();
    AgentSnapshots snapshots{Layout::of(model, work), model.horizon, {}};
    ShownAgents shown(*snapshots.layout, model);
    Sampler sampler(model.horizon, intervals);

    RunObserver observer;
    observer.onPlacing = std::bind_front(&ShownAgents::place, &shown);
    observer.onSwitch = [&shown](Agent agent, bool toFirst) { shown.switchAgent(agent, toFirst); };
    observer.onStep = [&](const Step& step) {
        shown.placeIfUnnamed(pointOf(step.from).share().x);
        sampler.observe(step);
        snapshots.frames.resize(sampler.points().size(), shown.frame());
    };

    runs.run(start, 0, work, observer);
    snapshots.frames.resize(intervals + 1, shown.frame());
    snapshots.kinds = shown.kinds();
    snapshots.groupNames = namesOfGroups(model.population.groups);
    return snapshots;
}

const AgentSnapshots::Frame& AgentSnapshots::at(double time) const {
    return frames[static_cast<std::size_t>(Range().clamp(time / horizon) * intervals)];
}

} // namespace gainplane
