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

/// Random numbers that depend on the seed, the run and the purpose alone. They come from eight interleaved
/// xoshiro256++ generators (Blackman and Vigna), whatever the width of the processor's vectors is. The standard
/// library's distributions are not used, since they differ from one library to the next.
class RandomGenerator {
public:
    enum class Purpose { Switches, Readings, Picture };

    static constexpr std::size_t streams = 8;
    static constexpr std::size_t blockSize = 64;

    struct alignas(64) Block {
        std::array<std::array<std::uint64_t, streams>, 4> state;
        std::array<double, blockSize> waits;
        std::array<double, blockSize> picks;
        std::array<double, blockSize> acceptances;
    };

    RandomGenerator(std::uint64_t seed, std::uint64_t run, Purpose purpose, bool isLogistic = false);

    Draw next() {
        if (m_used == blockSize)
            refill();

        const std::size_t at = m_used++;
        return {m_block.waits[at], m_block.picks[at], m_block.acceptances[at]};
    }

    /// A whole block of draws. It must not be called once `next` has been.
    const Block& nextBlock() {
        refill();
        m_used = blockSize;
        return m_block;
    }

    /// Uniform on 0, 1, …, `count` − 1.
    std::uint32_t index(std::uint32_t count) { return static_cast<std::uint32_t>(next().pick * count); }

    /// Standard normal. Only if `acceptance` is uniform.
    double normal();

private:
    void refill();

    Block m_block;
    std::size_t m_used = blockSize;
    bool m_isLogistic;
};

} // namespace gainplane
