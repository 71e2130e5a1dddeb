// One Dormand–Prince step across the lanes. Highway compiles this file once for each instruction set and picks one
// at run time. Odeint's steppers share one step size across a vector, so the tableau is written out here.

#include "core/batch/Batch.h"
#include "core/batch/Lanes.h"

// Vectors whose size is known only at run time have no operators. Arm processors that have them also have NEON.
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/batch/LaneKernel.cpp"
#include <hwy/foreach_target.h>

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace gainplane::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, 8>;
using Vector = hn::Vec<Tag>;
using Values = Lanes::Values;

constexpr Tag tag;
constexpr std::size_t stageCount = 7;
constexpr double tolerance = 1e-8;
constexpr double effortSlack = 10;

using Row = std::array<double, stageCount>;
constexpr std::array<Row, stageCount> tableau{{
    {},
    {1.0 / 5},
    {3.0 / 40, 9.0 / 40},
    {44.0 / 45, -56.0 / 15, 32.0 / 9},
    {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
    {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
    {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84},
}};
constexpr Row errorWeights{71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40};
constexpr Row bulgeWeights{-12715105075.0 / 11282082432,  0,
                           87487479700.0 / 32700410799,   -10690763975.0 / 1880347072,
                           701980252875.0 / 199316789632, -1453857185.0 / 822651844,
                           69997945.0 / 29380423};

using Stages = std::array<Values, stageCount>;

struct Velocities {
    alignas(64) Stages u;
    Stages v;
    Stages effort;
};

HWY_INLINE Vector all(double value) {
    return hn::Set(tag, value);
}

HWY_INLINE Vector get(const Values& values, std::size_t at) {
    return hn::Load(tag, &values[at]);
}

HWY_INLINE void put(Values& values, std::size_t at, Vector vector) {
    hn::Store(vector, tag, &values[at]);
}

template <std::size_t Count>
HWY_INLINE Vector weighted(const Row& weights, const Stages& stages, std::size_t at) {
    Vector sum = all(weights[0]) * get(stages[0], at);
    HWY_UNROLL(7)
    for (std::size_t stage = 1; stage < Count; ++stage)
        sum = hn::MulAdd(all(weights[stage]), get(stages[stage], at), sum);
    return sum;
}

/// Bounded so that products of two results stay normal numbers, which processors handle at full speed.
HWY_INLINE Vector boundedExp(Vector exponent) {
    return hn::Exp(tag, hn::Min(hn::Max(exponent, all(-330)), all(330)));
}

template <VectorShape Shape>
HWY_INLINE Vector shapeAt(const Lanes& lanes, std::size_t at, Vector u, Vector x, Vector odds) {
    if constexpr (Shape == VectorShape::Power)
        return boundedExp(get(lanes.q, at) * (hn::Min(u, all(0)) - hn::Log(tag, all(1) + odds)));
    const Vector error = x - get(lanes.centre, at);
    if constexpr (Shape == VectorShape::ArcTangent)
        return hn::Atan(tag, error);
    return Shape == VectorShape::Cube ? error * error * error : error;
}

template <VectorShape Shape, std::size_t Stage>
HWY_INLINE void evaluateStage(Lanes& lanes, Velocities& velocities) {
    for (std::size_t at = 0; at < laneCount; at += hn::Lanes(tag)) {
        const Vector step = get(lanes.lastStep, at);
        const Vector u = hn::MulAdd(step, weighted<Stage>(tableau[Stage], velocities.u, at), get(lanes.u, at));
        const Vector v = hn::MulAdd(step, weighted<Stage>(tableau[Stage], velocities.v, at), get(lanes.v, at));
        const Vector odds = boundedExp(hn::Neg(hn::Abs(u)));
        const Vector gain = boundedExp(v);
        const Vector major = all(1) / (all(1) + odds);
        const Vector minor = odds * major;
        const Vector x = hn::IfThenElse(u > all(0), major, minor);
        const Vector rest = hn::IfThenElse(u > all(0), minor, major);
        const Vector fromOnes = hn::MulAdd(gain, get(lanes.leverAtOne, at), get(lanes.advantageAtOne, at));
        const Vector fromTwos = hn::MulAdd(gain, get(lanes.leverAtZero, at), get(lanes.advantageAtZero, at));
        const Vector shape =
            shapeAt<Shape>(lanes, at, u * all(lanes.orientation), lanes.orientation > 0 ? x : rest, odds);
        put(velocities.u[Stage], at, hn::MulAdd(fromOnes, x, fromTwos * rest));
        put(velocities.v[Stage], at, hn::MulSub(get(lanes.p, at), shape, get(lanes.offset, at)));
        put(velocities.effort[Stage], at, gain);
        if constexpr (Stage + 1 == stageCount) {
            put(lanes.arcU.to, at, u);
            put(lanes.arcV.to, at, v);
        }
    }
}

HWY_INLINE void recordArc(Lanes::Arc& arc, const Values& from, const Stages& stages, Vector step, std::size_t at) {
    put(arc.from, at, get(from, at));
    put(arc.riseFrom, at, step * get(stages.front(), at));
    put(arc.riseTo, at, step * get(stages.back(), at));
    put(arc.bulge, at, step * weighted<stageCount>(bulgeWeights, stages, at));
}

/// The error of the step just tried, over the tolerance. The same rules as the scalar integrator's.
HWY_INLINE Vector errorAt(const Lanes& lanes, const Velocities& velocities, Vector effort, std::size_t at) {
    const Vector from = get(lanes.u, at);
    const Vector to = get(lanes.arcU.to, at);
    const Vector inU = hn::Abs(weighted<stageCount>(errorWeights, velocities.u, at)) /
                       hn::MulAdd(all(0.01), hn::Abs(from), all(1));
    const Vector inV = hn::Abs(weighted<stageCount>(errorWeights, velocities.v, at));
    const Vector inEffort = hn::Abs(weighted<stageCount>(errorWeights, velocities.effort, at)) /
                            hn::MulAdd(all(effortSlack), hn::Abs(effort), all(1e-200));
    const Vector error = get(lanes.lastStep, at) * hn::Max(hn::Max(inU, inV), inEffort) * all(1 / tolerance);
    const auto crosses = from * to <= all(0);
    const Vector nearest = hn::IfThenZeroElse(crosses, hn::Min(hn::Abs(from), hn::Abs(to)));
    const auto leaps =
        hn::Or(hn::Abs(from) > hn::MulAdd(all(4), nearest, all(2)), hn::And(crosses, hn::Abs(to) > all(2)));
    const auto usable = hn::AndNot(leaps, hn::And(error < all(1e30), inU + inV < all(1e300)));
    return hn::IfThenElse(usable, hn::Max(error, all(1e-30)), all(200));
}

/// Accepts or rejects the step in each lane, sizes the next one, and flags the lanes that need attention.
HWY_INLINE std::uint64_t concludeStep(Lanes& lanes, const Velocities& velocities, std::size_t at) {
    const Vector step = get(lanes.lastStep, at);
    const Vector effort =
        hn::MulAdd(step, weighted<stageCount - 1>(tableau.back(), velocities.effort, at), get(lanes.effort, at));
    const Vector error = errorAt(lanes, velocities, effort, at);
    const auto accepted = error <= all(1);
    const Vector factor = all(0.85) * hn::Exp(tag, all(-0.2) * hn::Log(tag, error));
    put(lanes.nextStep, at, step * hn::Min(hn::Max(factor, all(0.1)), all(8)));
    recordArc(lanes.arcU, lanes.u, velocities.u, step, at);
    recordArc(lanes.arcV, lanes.v, velocities.v, step, at);

    const Vector horizon = get(lanes.horizon, at);
    const Vector time = get(lanes.time, at);
    const auto arrives = step >= horizon - time;
    const Vector from = get(lanes.u, at);
    const Vector to = get(lanes.arcU.to, at);
    const Vector low = get(lanes.bandLow, at);
    const Vector high = get(lanes.bandHigh, at);
    const Vector reach = from + get(lanes.arcU.riseFrom, at);
    const auto turns = get(lanes.arcU.riseFrom, at) * get(lanes.arcU.riseTo, at) < all(0);
    const auto wasOutside = hn::Or(hn::Or(from<low, from> high), hn::And(turns, hn::Or(reach<low, reach> high)));
    const auto enters = hn::And(wasOutside, hn::And(to >= low, to <= high));
    const auto peaks = hn::And(get(lanes.dv, at) > all(0), get(velocities.v.back(), at) < all(0));

    const auto update = [&](Values& values, Vector next)
                            HWY_ATTR { put(values, at, hn::IfThenElse(accepted, next, get(values, at))); };
    update(lanes.u, to);
    update(lanes.v, get(lanes.arcV.to, at));
    update(lanes.effort, effort);
    update(lanes.du, get(velocities.u.back(), at));
    update(lanes.dv, get(velocities.v.back(), at));
    update(lanes.gain, get(velocities.effort.back(), at));
    update(lanes.time, hn::IfThenElse(arrives, horizon, time + step));
    put(lanes.logPeak, at, hn::Max(get(lanes.logPeak, at), get(lanes.v, at)));
    put(lanes.attempts, at, get(lanes.attempts, at) + all(1));

    const auto tooHard =
        hn::Or(get(lanes.attempts, at) > all(mostLaneAttempts), get(lanes.v, at) > all(highestLaneLogGain));
    std::array<std::uint8_t, 8> bits{};
    hn::StoreMaskBits(tag, hn::Or(tooHard, hn::And(accepted, hn::Or(arrives, hn::Or(enters, peaks)))), bits.data());
    return std::uint64_t{bits[0]} << at;
}

template <VectorShape Shape>
std::uint64_t stepWithShape(Lanes& lanes) {
    Velocities velocities;
    velocities.u[0] = lanes.du;
    velocities.v[0] = lanes.dv;
    velocities.effort[0] = lanes.gain;
    for (std::size_t at = 0; at < laneCount; at += hn::Lanes(tag))
        put(lanes.lastStep, at, hn::Min(get(lanes.nextStep, at), get(lanes.horizon, at) - get(lanes.time, at)));
    evaluateStage<Shape, 1>(lanes, velocities);
    evaluateStage<Shape, 2>(lanes, velocities);
    evaluateStage<Shape, 3>(lanes, velocities);
    evaluateStage<Shape, 4>(lanes, velocities);
    evaluateStage<Shape, 5>(lanes, velocities);
    evaluateStage<Shape, 6>(lanes, velocities);
    std::uint64_t events = 0;
    for (std::size_t at = 0; at < laneCount; at += hn::Lanes(tag))
        events |= concludeStep(lanes, velocities, at);
    return events & lanes.active;
}

} // namespace

std::uint64_t stepLanesOnTarget(Lanes& lanes) {
    switch (lanes.shape) {
    case VectorShape::Power: return stepWithShape<VectorShape::Power>(lanes);
    case VectorShape::ArcTangent: return stepWithShape<VectorShape::ArcTangent>(lanes);
    case VectorShape::Cube: return stepWithShape<VectorShape::Cube>(lanes);
    default: return stepWithShape<VectorShape::Linear>(lanes);
    }
}

const char* nameOfTarget() {
    return hwy::TargetName(HWY_TARGET);
}

} // namespace gainplane::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gainplane {

HWY_EXPORT(stepLanesOnTarget);
HWY_EXPORT(nameOfTarget);

std::uint64_t stepLanes(Lanes& lanes) {
    return HWY_DYNAMIC_DISPATCH(stepLanesOnTarget)(lanes);
}

std::string vectorInstructionSet() {
    const std::string name = HWY_DYNAMIC_DISPATCH(nameOfTarget)();
    return name == "AVX3" ? "AVX-512" : name;
}

} // namespace gainplane
#endif
