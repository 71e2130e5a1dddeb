#pragma once

#include "core/stochastic/Sampler.h"

#include <optional>

namespace gainplane {

/// The shares within the groups of a random run, at even times and at its end. The engine passes `read`, which
/// gives a group's log-odds at a fraction of the step, or none for a group without agents.
class GroupSampler {
public:
    GroupSampler(std::size_t groups, double horizon, std::size_t intervals)
        : m_clock(horizon, intervals), m_paths(groups), m_ends(groups) {}

    template <class Read>
    void observe(const Step& step, const Read& read) {
        m_clock.observe(step, [&](double fraction) {
            const std::size_t index = m_clock.points().size() - 1;
            for (std::size_t i = 0; i < m_paths.size(); ++i)
                if (const std::optional<double> logOdds = read(i, fraction))
                    m_paths[i].nodes.push_back({.time = m_clock.timeOf(index),
                                                .span = index > 0 ? m_clock.timeOf(1) : 0,
                                                .point = {*logOdds, 0}});
        });
    }

    void setEnd(std::size_t group, double share) { m_ends[group] = share; }

    const std::vector<Path>& paths() const { return m_paths; }
    const std::vector<std::optional<double>>& ends() const { return m_ends; }

private:
    Sampler m_clock;
    std::vector<Path> m_paths;
    std::vector<std::optional<double>> m_ends;
};

} // namespace gainplane
