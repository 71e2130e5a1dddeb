#pragma once

#include <array>
#include <cstdint>

namespace gainplane {

/// The random numbers for one moment at which something may happen.
struct Draw {
    double wait = 0;       ///< Exponential, with mean 1.
    double pick = 0;       ///< Uniform on (0, 1).
    double acceptance = 0; ///< Uniform on (0, 1), or logistic.
};

inline constexpr std::size_t randomStreams = 8;

/// So many draws for each of so many runs, and the generators' states after them. The runs lie side by side.
template <std::size_t Draws, std::size_t Runs>
struct alignas(64) DrawBlock {
    static_assert(Draws % randomStreams == 0);
    using Numbers = std::array<double, Draws * Runs>;

    std::array<std::array<std::uint64_t, randomStreams * Runs>, 4> state;
    Numbers waits;
    Numbers picks;
    Numbers acceptances;

    Draw operator[](std::size_t at) const { return {waits[at], picks[at], acceptances[at]}; }
};

/// Random numbers that depend on the seed, the run and the purpose alone. They come from eight interleaved
/// xoshiro256++ generators (Blackman and Vigna), whatever the width of the processor's vectors is. The standard
/// library's distributions are not used, since they differ from one library to the next.
class RandomGenerator {
public:
    enum class Purpose { Switches, Readings, Picture };

    static constexpr std::size_t blockSize = 64;
    using Block = DrawBlock<blockSize, 1>;

    RandomGenerator(std::uint64_t seed, std::uint64_t run, Purpose purpose, bool isLogistic = false);

    Draw next() {
        if (m_used == blockSize)
            refill();
        return m_block[m_used++];
    }

    /// How many draws have been taken.
    std::size_t drawn() const { return m_blocks * blockSize + m_used - blockSize; }

    /// Uniform on 0, 1, …, `count` − 1.
    std::uint32_t index(std::uint32_t count) { return static_cast<std::uint32_t>(next().pick * count); }

    /// Standard normal. Only if `acceptance` is uniform.
    double normal();

private:
    friend class RandomLanes;

    void refill();

    Block m_block;
    std::size_t m_used = blockSize;
    std::size_t m_blocks = 0;
    bool m_isLogistic;
};

/// How many runs among agents go side by side. Each step waits for the last, so it takes several vectors of them to
/// keep the processor busy.
inline constexpr std::size_t agentLaneCount = 32;

/// The generators of that many runs, which give the same draws in the order that SIMD lanes need.
class RandomLanes {
public:
    static constexpr std::size_t rows =
        randomStreams; ///< The fewest possible, so that they stay in the nearest cache.
    using Block = DrawBlock<rows, agentLaneCount>;

    /// Takes the place of a generator from which nothing has been drawn.
    void take(std::size_t lane, const RandomGenerator& generator);

    /// Makes a generator go on after the last row.
    void giveBack(std::size_t lane, RandomGenerator& generator) const;

    /// Draws the next rows.
    void refill();

    const Block& block() const { return m_block; }

private:
    Block m_block{};
    bool m_isLogistic = false;
};

} // namespace gainplane
