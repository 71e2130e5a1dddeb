#pragma once

#include "core/model/Coverage.h"
#include "core/stochastic/AgentSetup.h"
#include "core/stochastic/RandomRun.h"
#include "core/support/Work.h"

namespace gainplane {

/// Agents switch by the protocols whose rates have a bound that is known in advance. A list of links or a kind of
/// network is no setting, and is taken as it is.
inline constexpr Coverage agentCoverage{
    .settings = {Setting::A,      Setting::B,          Setting::C,         Setting::D,      Setting::P,
                 Setting::Q,      Setting::Delta,      Setting::Decay,     Setting::Switch, Setting::Pivot,
                 Setting::Target, Setting::Horizon,    Setting::Band,      Setting::Eta,    Setting::Mutation,
                 Setting::Delay,  Setting::Period,     Setting::Trigger,   Setting::Floor,  Setting::Cap,
                 Setting::Noise,  Setting::Size,       Setting::Degree,    Setting::Rewire, Setting::Runs,
                 Setting::Seed,   Setting::Committed1, Setting::Committed2},
    .takesProtocol =
        [](const Protocol& protocol) {
            return protocol.response == Response::Proportional || protocol.exposure == exposures::always ||
                   (protocol.hasNoise() && protocol.exposure == exposures::byMeeting);
        },
    .takesShocks = true,
    .takesNetwork = true,
    .takesGroups = true};

/// An infinite population whose share is read with noise.
inline constexpr Coverage noiseCoverage{
    .settings = {Setting::A,      Setting::B,       Setting::C,       Setting::D,          Setting::P,
                 Setting::Q,      Setting::Delta,   Setting::Decay,   Setting::Switch,     Setting::Pivot,
                 Setting::Target, Setting::Horizon, Setting::Band,    Setting::Eta,        Setting::Mutation,
                 Setting::Delay,  Setting::Period,  Setting::Trigger, Setting::Floor,      Setting::Cap,
                 Setting::Noise,  Setting::Runs,    Setting::Seed,    Setting::Committed1, Setting::Committed2},
    .takesProtocol = isAnyProtocol,
    .takesShocks = true,
    .takesGroups = true};

inline const Coverage& randomCoverageFor(const Model& model) {
    return model.population.agents() > 0 ? agentCoverage : noiseCoverage;
}

/// The runs of a model with agents or noise. Each depends on the seed and its number alone.
class RandomRuns {
public:
    /// Makes the network, which can take a while. Throws Cancelled.
    explicit RandomRuns(const Model& model, const Work& work = {});

    const Model& model() const { return m_model; }

    /// Empty unless the model cannot be run at all, so that every run fails.
    const std::string& obstacle() const { return m_obstacle; }

    /// Numbers count from 0. Throws Cancelled.
    RandomRun run(const Start& start, std::uint64_t number, const Work& work,
                  const RunObserver& observer = {}) const;

    /// How many runs are best asked for at a time.
    std::size_t batchSize() const;

    /// Those from `first` on.
    void runBatch(const Start& start, std::uint64_t first, std::span<RandomRun> results, const Work& work) const;

private:
    Model m_model;
    std::string m_obstacle;
    std::optional<AgentSetup> m_agents;
};

} // namespace gainplane
