#pragma once

#include "core/stochastic/AgentSetup.h"
#include "core/stochastic/RandomRun.h"
#include "core/support/Work.h"

namespace gainplane {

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
    RandomRun runWithNoise(const Start& start, std::uint64_t number, const Work& work,
                           const RunObserver& observer) const;

    Model m_model;
    std::string m_obstacle;
    std::optional<AgentSetup> m_agents;
};

} // namespace gainplane
