// Highway compiles this file once for each instruction set. All of them give the same bits, since only integer
// operations and the four exactly rounded ones are used.

#include "core/stochastic/RandomGenerator.h"

#include "core/stochastic/PortableMath.h"

#include <cmath>
#include <numbers>

#include "core/simd/Targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/stochastic/RandomGenerator.cpp"
#include <hwy/foreach_target.h>

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace gainplane::HWY_NAMESPACE {
namespace {

#include "core/simd/Vector-inl.h"

using WordTag = hn::RebindToUnsigned<Tag>;
using Words = hn::Vec<WordTag>;
constexpr WordTag wordTag;

struct Generator {
    Words first;
    Words second;
    Words third;
    Words fourth;

    Words next() {
        const Words result = hn::Add(hn::RotateRight<64 - 23>(hn::Add(first, fourth)), first);
        const Words shifted = hn::ShiftLeft<17>(second);
        third = hn::Xor(third, first);
        fourth = hn::Xor(fourth, second);
        second = hn::Xor(second, third);
        first = hn::Xor(first, fourth);
        third = hn::Xor(third, shifted);
        fourth = hn::RotateRight<64 - 45>(fourth);
        return result;
    }
};

/// The number with the sign and exponent of `leading`, and these bits as its fraction.
inline Real withFraction(double leading, Words fraction) {
    return hn::BitCast(tag, hn::Or(hn::BitCast(wordTag, hn::Set(tag, leading)), fraction));
}

/// Half a step of the grid is added, so that it is never 0 or 1.
inline Real uniform(Generator& generator) {
    return withFraction(1, hn::ShiftRight<12>(generator.next())) - (1 - 0x1p-53);
}

template <class Block>
void fillUniformly(Block& block) {
    auto& [first, second, third, fourth] = block.state;

    for (std::size_t stream = 0; stream < first.size(); stream += hn::Lanes(tag)) {
        Generator generator{hn::Load(wordTag, &first[stream]), hn::Load(wordTag, &second[stream]),
                            hn::Load(wordTag, &third[stream]), hn::Load(wordTag, &fourth[stream])};

        for (std::size_t at = stream; at < block.waits.size(); at += first.size()) {
            put(block.waits, at, uniform(generator));
            put(block.picks, at, uniform(generator));
            put(block.acceptances, at, uniform(generator));
        }

        hn::Store(generator.first, wordTag, &first[stream]);
        hn::Store(generator.second, wordTag, &second[stream]);
        hn::Store(generator.third, wordTag, &third[stream]);
        hn::Store(generator.fourth, wordTag, &fourth[stream]);
    }
}

/// Replaces the numbers by their logarithms, times a factor.
template <class Numbers>
void takeLogarithms(Numbers& numbers, double factor) {
    alignas(64) Numbers twos;
    for (std::size_t at = 0; at < numbers.size(); at += hn::Lanes(tag)) {
        const Words bits = hn::BitCast(wordTag, hn::Load(tag, &numbers[at]));
        const Reduced reduced = reduceForLog(withFraction(1, hn::ShiftRight<12>(hn::ShiftLeft<12>(bits))),
                                             withFraction(0x1p52, hn::ShiftRight<52>(bits)) - (0x1p52 + 1023));
        put(numbers, at, reduced.ratio);
        put(twos, at, reduced.twos);
    }

    for (std::size_t at = 0; at < numbers.size(); at += hn::Lanes(tag))
        put(numbers, at, (factor * logOf({get(numbers, at), get(twos, at)})));
}

/// The work is split into short passes, since a processor overlaps the slow chains of several vectors only if they
/// stand close together. For a uniform r, the wait −ln r is exponential, and ln(r/(1 − r)) is logistic.
template <class Block>
void fillBlock(Block& block, bool isLogistic) {
    fillUniformly(block);
    takeLogarithms(block.waits, -1);
    if (!isLogistic)
        return;

    for (std::size_t at = 0; at < block.acceptances.size(); at += hn::Lanes(tag)) {
        const Real acceptance = get(block.acceptances, at);
        put(block.acceptances, at, (acceptance / (1.0 - acceptance)));
    }
    takeLogarithms(block.acceptances, 1);
}

} // namespace

HWY_FLATTEN void fillBlockOnTarget(RandomGenerator::Block& block, bool isLogistic) {
    fillBlock(block, isLogistic);
}

HWY_FLATTEN void fillLanesOnTarget(RandomLanes::Block& block, bool isLogistic) {
    fillBlock(block, isLogistic);
}

} // namespace gainplane::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gainplane {

HWY_EXPORT(fillBlockOnTarget);
HWY_EXPORT(fillLanesOnTarget);

namespace {

/// SplitMix64's output function, which turns neighbouring numbers into unrelated ones.
std::uint64_t mixed(std::uint64_t word) {
    word += 0x9e3779b97f4a7c15;
    word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9;
    word = (word ^ (word >> 27)) * 0x94d049bb133111eb;
    return word ^ (word >> 31);
}

} // namespace

RandomGenerator::RandomGenerator(std::uint64_t seed, std::uint64_t run, Purpose purpose, bool isLogistic)
    : m_isLogistic(isLogistic) {
    std::uint64_t counter = mixed(mixed(mixed(seed) + run) + static_cast<std::uint64_t>(purpose));
    for (auto& words : m_block.state)
        for (std::uint64_t& word : words)
            word = mixed(counter++);
}

void RandomGenerator::refill() {
    HWY_DYNAMIC_DISPATCH(fillBlockOnTarget)(m_block, m_isLogistic);
    m_used = 0;
    ++m_blocks;
}

void RandomLanes::take(std::size_t lane, const RandomGenerator& generator) {
    m_isLogistic = generator.m_isLogistic;
    for (std::size_t word = 0; word < m_block.state.size(); ++word)
        for (std::size_t stream = 0; stream < randomStreams; ++stream)
            m_block.state[word][stream * agentLaneCount + lane] = generator.m_block.state[word][stream];
}

void RandomLanes::giveBack(std::size_t lane, RandomGenerator& generator) const {
    generator.m_used = RandomGenerator::blockSize;
    for (std::size_t word = 0; word < m_block.state.size(); ++word)
        for (std::size_t stream = 0; stream < randomStreams; ++stream)
            generator.m_block.state[word][stream] = m_block.state[word][stream * agentLaneCount + lane];
}

void RandomLanes::refill() {
    HWY_DYNAMIC_DISPATCH(fillLanesOnTarget)(m_block, m_isLogistic);
}

/// Marsaglia's polar method.
double RandomGenerator::normal() {
    for (;;) {
        const Draw draw = next();
        const double across = 2 * draw.pick - 1;
        const double up = 2 * draw.acceptance - 1;
        if (const double square = across * across + up * up; square < 1)
            return across * std::sqrt(-2 * portableLog(square) / square);
    }
}

} // namespace gainplane
#endif
