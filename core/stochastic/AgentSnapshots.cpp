#include "core/stochastic/AgentSnapshots.h"

#include "core/stochastic/RandomGenerator.h"
#include "core/stochastic/Sampler.h"

#include <numeric>
#include <utility>

namespace gainplane {
namespace {

constexpr std::size_t intervals = 1000;

/// The actions of the agents shown. Without a network a run only counts, so here each switch is given to one of
/// those who could have made it, at random.
class ShownAgents {
public:
    ShownAgents(const Layout& layout, const Model& model)
        : m_layout(layout), m_random(static_cast<std::uint64_t>(model.seed), 0, RandomGenerator::Purpose::Picture) {
    }

    const AgentSnapshots::Frame& frame() const { return m_frame; }

    void place(std::span<const std::uint8_t> actions) {
        m_isPlaced = true;
        for (std::size_t index = 0; index < m_layout.places.size(); ++index)
            m_frame[index] = actions[m_layout.places[index].agent] != 0;
    }

    void placeIfUnnamed(double share) {
        if (std::exchange(m_isPlaced, true))
            return;

        m_groups[0].resize(m_layout.agents);
        std::iota(m_groups[0].begin(), m_groups[0].end(), 0);
        for (long count = std::lround(share * m_layout.agents); count > 0; --count)
            switchAgent(0, true);
    }

    void switchAgent(Agent agent, bool toFirst) {
        if (std::vector<Agent>& leaving = m_groups[toFirst ? 0 : 1]; !leaving.empty()) {
            std::swap(leaving[m_random.index(static_cast<Agent>(leaving.size()))], leaving.back());
            agent = leaving.back();
            leaving.pop_back();
            m_groups[toFirst ? 1 : 0].push_back(agent);
        }

        const auto place = std::ranges::lower_bound(m_layout.places, agent, {}, &Layout::Place::agent);
        if (place != m_layout.places.end() && place->agent == agent)
            m_frame[static_cast<std::size_t>(place - m_layout.places.begin())] = toFirst;
    }

private:
    const Layout& m_layout;
    RandomGenerator m_random;
    AgentSnapshots::Frame m_frame;
    std::array<std::vector<Agent>, 2>
        m_groups; ///< Who plays the second action, and who the first. Empty on a network.
    bool m_isPlaced = false;
};

} // namespace

AgentSnapshots AgentSnapshots::of(const RandomRuns& runs, const Start& start, const Work& work) {
    const Model& model = runs.model();
    AgentSnapshots snapshots{Layout::of(model, work), model.horizon, {}};
    ShownAgents shown(*snapshots.layout, model);
    Sampler sampler(model.horizon, intervals);

    RunObserver observer;
    observer.onPlacing = [&shown](std::span<const std::uint8_t> actions) { shown.place(actions); };
    observer.onSwitch = [&shown](Agent agent, bool toFirst) { shown.switchAgent(agent, toFirst); };
    observer.onStep = [&](const Step& step) {
        shown.placeIfUnnamed(pointOf(step.from).share().x);
        sampler.observe(step);
        snapshots.frames.resize(sampler.points().size(), shown.frame());
    };

    runs.run(start, 0, work, observer);
    snapshots.frames.resize(intervals + 1, shown.frame());
    return snapshots;
}

const AgentSnapshots::Frame& AgentSnapshots::at(double time) const {
    return frames[static_cast<std::size_t>(Range().clamp(time / horizon) * intervals)];
}

} // namespace gainplane
