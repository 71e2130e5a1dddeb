#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace gainplane {

/// Rates with their partial sums, so that one is changed or drawn in logarithmic time.
class SumTree {
public:
    explicit SumTree(std::size_t count) : m_leaves(std::bit_ceil(count)), m_sums(2 * m_leaves) {}

    double total() const { return m_sums[1]; }
    double operator[](std::size_t index) const { return m_sums[m_leaves + index]; }

    /// Sums are formed anew and never adjusted, since a rate of 1e100 that comes and goes would leave its rounding.
    template <class RateOf>
    void set(std::span<const std::uint32_t> indices, const RateOf& rateOf) {
        for (const std::size_t index : indices)
            m_sums[m_leaves + index] = rateOf(index);

        // A level at a time, so that the waits for memory overlap. The levels that have fewer nodes than
        // there are indices are summed whole.
        std::size_t level = 1;
        for (; (m_leaves >> level) > indices.size(); ++level)
            for (const std::size_t index : indices)
                addUp((m_leaves + index) >> level);
        for (std::size_t node = 2 * (m_leaves >> level); node > 1;)
            addUp(--node);
    }

    template <class RateOf>
    void setAll(std::size_t count, const RateOf& rateOf) {
        for (std::size_t index = 0; index < count; ++index)
            m_sums[m_leaves + index] = rateOf(index);
        for (std::size_t node = m_leaves - 1; node > 0; --node)
            addUp(node);
    }

    /// One with a positive rate, in proportion to that, for a fraction in (0, 1).
    std::size_t draw(double fraction) const {
        double left = fraction * total();
        std::size_t node = 1;

        while (node < m_leaves) {
            node *= 2;
            if (left >= m_sums[node] && m_sums[node + 1] > 0)
                left -= m_sums[node++];
        }
        return node - m_leaves;
    }

private:
    void addUp(std::size_t node) { m_sums[node] = m_sums[2 * node] + m_sums[2 * node + 1]; }

    std::size_t m_leaves;
    std::vector<double> m_sums;
};

} // namespace gainplane
