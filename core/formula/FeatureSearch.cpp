// Sampling φ can miss a spike however densely it is done. But a formula makes a spike only by passing something
// smooth through a function that has one, as exp(−z²) has at z = 0. So [0, 1] is split until, in each cell, the
// argument of every function stays within a featureless stretch of it and no decision changes.

#include "core/formula/Features.h"

#include "core/support/Lists.h"
#include "core/support/Numerics.h"
#include "core/support/Tolerances.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <deque>
#include <functional>
#include <limits>
#include <numeric>
#include <optional>
#include <tuple>

namespace gainplane {

namespace {

using Operation = Formula::Operation;

constexpr std::size_t samplesPerCell = 9;
using Samples = std::array<double, samplesPerCell>;

/// Bounds the search at some tens of milliseconds: enough for a few thousand breaks or waves.
constexpr std::size_t mostNodeEvaluations = 24'000'000;

/// A cell this narrow, relative to its distance from the edge, holds only a few doubles.
constexpr double narrowestCell = 8 * std::numeric_limits<double>::epsilon();

/// Breaks nearer to the edges than this only mark where x underflows to 0, or rounds to 1.
constexpr double underflowDistance = 1e-300;
constexpr double roundingDistance = 0x1p-54;

/// A stretch of one half of [0, 1], by distance from that half's edge, so that both edges keep their digits.
struct Cell {
    Range distance;
    bool isUpper = false;

    Share shareAt(double at) const { return Share::fromEdge(at, isUpper); }
    double sample(std::size_t index) const {
        return distance.at(static_cast<double>(index) / (samplesPerCell - 1));
    }
    bool touchesEdge() const { return distance.low == 0; }
};

/// Two neighbouring points, in ascending order, with different decisions.
struct Change {
    Share before;
    Share after;
};

bool isSame(double first, double second) {
    return first == second || (std::isnan(first) && std::isnan(second));
}

/// The range of the samples, widened by half the second difference wherever the curve may turn between two of them.
std::optional<Range> enclosure(const Samples& values) {
    std::optional<Range> range;
    const auto include = [&range](double value) {
        if (!std::isnan(value))
            range = range.value_or(Range{value, value}).including(value);
    };
    std::ranges::for_each(values, include);

    for (std::size_t i = 1; i + 1 < samplesPerCell; ++i) {
        const double bend = values[i - 1] - 2 * values[i] + values[i + 1];
        if (!std::isfinite(bend))
            continue;

        for (const double neighbour : {values[i - 1], values[i + 1]}) {
            if (std::abs(neighbour - values[i]) < 1.5 * std::abs(bend)) {
                include(std::min(neighbour, values[i]) - std::abs(bend) / 2);
                include(std::max(neighbour, values[i]) + std::abs(bend) / 2);
            }
        }
    }
    return range;
}

class FeatureSearch {
public:
    explicit FeatureSearch(const Formula& formula)
        : m_formula(formula), m_results(formula.nodes.size()), m_samples(formula.nodes.size()) {}

    Features run() {
        // Breadth first, so that a formula with too many features is resolved evenly as far as the budget goes.
        for (; !m_cells.empty() && m_evaluations < mostNodeEvaluations; m_cells.pop_front())
            examine(m_cells.front());

        // Decisions may be held only if every point at which they change is known.
        m_features.isComplete = m_cells.empty();
        if (m_features.isComplete)
            assemblePieces();

        for (const Cell& cell : m_cells)
            m_features.landmarks.push_back(cell.shareAt(cell.distance.high).logOdds);
        sortAndDropRepeats(m_features.landmarks);
        return std::move(m_features);
    }

private:
    void evaluate(const Share& share) {
        m_formula.evaluate(share, m_results);
        m_evaluations += m_results.size() + 16; // a share's logarithm costs about as much as 16 nodes
    }

    std::vector<double> decisionsAt(const Share& share) {
        evaluate(share);

        std::vector<double> decisions;
        for (std::size_t i = 0; i < m_results.size(); ++i)
            if (m_formula.nodes[i].decides())
                decisions.push_back(m_results[i]);
        return decisions;
    }

    void examine(const Cell& cell) {
        for (std::size_t sample = 0; sample < samplesPerCell; ++sample) {
            evaluate(cell.shareAt(cell.sample(sample)));
            for (std::size_t i = 0; i < m_results.size(); ++i)
                m_samples[i][sample] = m_results[i];
        }

        if (cell.distance == Range{0, 0.5})
            for (const double value : m_samples.back())
                m_scale = std::isfinite(value) ? std::max(m_scale, std::abs(value)) : m_scale;

        // A node's samples can be trusted once all the nodes before it are resolved.
        for (std::size_t i = 0; i < m_samples.size(); ++i) {
            const Formula::Node& node = m_formula.nodes[i];
            if (!node.varies || (node.isContinuous && showsOnlyRounding(node, cell)))
                continue;

            if (!node.decides()) {
                if (isTooSteep(node, cell))
                    return makesCusp(node) ? closeInOnCusp(cell) : halve(cell, true);
            } else if (const auto gap = gapWithChange(m_samples[i])) {
                return splitAtChange(cell, i, *gap);
            } else if (mayHideChange(node, m_samples[i].front())) {
                return halve(cell, false);
            }
        }
    }

    /// Beside a double root, rounding flips the sign of an argument at random. Those flips are not real kinks.
    bool showsOnlyRounding(const Formula::Node& node, const Cell& cell) const {
        const auto isWithinRounding = [this](const Samples& values) {
            const auto [least, greatest] = std::ranges::minmax(values);
            return greatest - least <= narrowestCell * m_scale;
        };

        return cell.distance.size() < 1e-6 * cell.distance.low && isWithinRounding(m_samples[node.first]) &&
               isWithinRounding(m_samples[node.second]) && isWithinRounding(m_samples.back());
    }

    static std::optional<std::size_t> gapWithChange(const Samples& decisions) {
        // The gaps are tried from the middle outward, so that the two parts are about equal.
        for (const std::size_t gap : {4U, 3U, 5U, 2U, 6U, 1U, 7U, 0U})
            if (!isSame(decisions[gap], decisions[gap + 1]))
                return gap;
        return std::nullopt;
    }

    bool mayHideChange(const Formula::Node& node, double decision) const {
        Samples arguments = m_samples[node.first];
        if (node.operation == Operation::Compare)
            std::ranges::transform(arguments, m_samples[node.second], arguments.begin(), std::minus());

        const auto range = enclosure(arguments);
        if (!range || std::isnan(decision))
            return false;
        if (node.operation == Operation::Floor)
            return std::floor(range->low) != std::floor(range->high);
        return sign(range->low) != sign(range->high);
    }

    bool isTooSteep(const Formula::Node& node, const Cell& cell) const {
        const auto exceedsOne = [&](const Samples& arguments, const auto& stretch) {
            const auto range = enclosure(arguments);
            if (!range || !(stretch(range->high) - stretch(range->low) > 1))
                return false;

            // A root or power of what vanishes at an edge, such as √x, is smooth in log-odds.
            const bool isSingularAtZero = makesCusp(node) || stretch(1e-9) - stretch(0) > 1;
            const auto keepsSign = [&arguments](double value) { return sign(value) == sign(arguments.back()); };
            return !(cell.touchesEdge() && arguments.front() == 0 && isSingularAtZero &&
                     std::all_of(arguments.begin() + 1, arguments.end(), keepsSign));
        };

        const Samples& first = m_samples[node.first];
        const Samples& second = m_samples[node.second];

        if (node.operation == Operation::Call)
            return exceedsOne(first, node.function->stretch);
        if (node.operation == Operation::Divide)
            return exceedsOne(second, [](double divisor) { return stretchOfPower(divisor, -1); });
        if (node.operation != Operation::Power)
            return false;
        if (!m_formula.nodes[node.second].varies)
            return exceedsOne(first, [&second](double base) { return stretchOfPower(base, second.front()); });

        Samples logarithms{};
        std::ranges::transform(first, second, logarithms.begin(),
                               [](double base, double exponent) { return exponent * std::log(std::abs(base)); });
        return exceedsOne(logarithms, stretchOfExponential);
    }

    bool makesCusp(const Formula::Node& node) const {
        if (node.operation == Operation::Call)
            return node.function->isRoot();

        return node.operation == Operation::Power && !m_formula.nodes[node.second].varies &&
               Range{0, 4}.contains(m_samples[node.second].front());
    }

    void closeInOnCusp(const Cell& cell) {
        if (cell.distance.size() > narrowestCell * cell.distance.high)
            return halve(cell, false);

        const Share place = cell.shareAt(cell.distance.middle());
        const auto isHere = [&place](const Share& cusp) {
            return std::abs(cusp.logOdds - place.logOdds) < sumRounding;
        };
        if (std::ranges::none_of(m_features.cusps, isHere))
            m_features.cusps.push_back(place);
    }

    void enqueue(const Cell& cell) {
        if (cell.distance.size() > 0 && cell.distance.high > underflowDistance)
            m_cells.push_back(cell);
    }

    void halve(const Cell& cell, bool leavesLandmarks) {
        const Range& distance = cell.distance;
        if (distance.size() <= narrowestCell * distance.high)
            return;

        if (leavesLandmarks)
            for (const double at : {distance.low, distance.middle(), distance.high})
                if (at > 0)
                    m_features.landmarks.push_back(cell.shareAt(at).logOdds);

        enqueue({{distance.low, distance.middle()}, cell.isUpper});
        enqueue({{distance.middle(), distance.high}, cell.isUpper});
    }

    /// Bisects on the bits of the distance, which reaches neighbouring doubles at any scale in 64 rounds.
    void splitAtChange(const Cell& cell, std::size_t node, std::size_t gap) {
        auto nearer = std::bit_cast<std::uint64_t>(cell.sample(gap));
        auto farther = std::bit_cast<std::uint64_t>(cell.sample(gap + 1));

        while (farther - nearer > 1) {
            const std::uint64_t middle = std::midpoint(nearer, farther);
            evaluate(cell.shareAt(std::bit_cast<double>(middle)));
            if (isSame(m_results[node], m_samples[node][gap]))
                nearer = middle;
            else
                farther = middle;
        }

        const Range change{std::bit_cast<double>(nearer), std::bit_cast<double>(farther)};
        const bool marksEdge = change.low < underflowDistance || (cell.isUpper && change.low == roundingDistance);
        if (!marksEdge) {
            const Share outer = cell.shareAt(change.low);
            const Share inner = cell.shareAt(change.high);
            m_changes.push_back(cell.isUpper ? Change{inner, outer} : Change{outer, inner});
            enqueue({{cell.distance.low, change.low}, cell.isUpper});
        }
        enqueue({{change.high, cell.distance.high}, cell.isUpper});
    }

    /// Merges changes that lie within rounding of each other. For example, sign(x − ½) changes twice at one break.
    std::vector<Change> mergedChanges() {
        std::ranges::sort(m_changes, {},
                          [](const Change& change) { return std::tuple(change.before.x, -change.before.rest); });

        std::vector<Change> merged;
        for (const Change& change : m_changes) {
            const double rounding = narrowestCell * std::min(change.before.x, 0.5);
            const bool adjoins = !merged.empty() && change.before.x - merged.back().after.x <= rounding &&
                                 change.before.logOdds - merged.back().after.logOdds < 1e-6;
            if (adjoins)
                merged.back().after = change.after;
            else
                merged.push_back(change);
        }
        return merged;
    }

    /// The number that the user typed, if the change lies at one.
    static Share placeOf(const Change& change) {
        const Share typed = Share::of(roundToDigits(change.after.x, 14));
        const bool fits = typed.x >= change.before.x && typed.x <= change.after.x && typed.rest > 1e-6;
        return fits ? typed : Share::fromLogOdds(std::midpoint(change.before.logOdds, change.after.logOdds));
    }

    void assemblePieces() {
        std::vector<Features::Piece>& pieces = m_features.pieces;

        for (const Change& change : mergedChanges()) {
            const Share place = placeOf(change);
            m_features.breaks.push_back({place});

            pieces.back().logOdds.high = place.logOdds;
            pieces.back().last = change.before;
            pieces.push_back({.first = change.after});
            pieces.back().logOdds.low = place.logOdds;
        }

        for (Features::Piece& piece : pieces) {
            const double x = std::lerp(piece.first.x, piece.last.x, offCentre);
            const double rest = std::lerp(piece.first.rest, piece.last.rest, offCentre);
            piece.decisions = decisionsAt(x < 0.5 ? Share::of(x) : Share::of(rest).mirrored());
        }

        for (std::size_t i = 0; i < m_features.breaks.size(); ++i) {
            Features::Break& item = m_features.breaks[i];
            item.before = m_formula(pieces[i].last);
            item.after = m_formula(pieces[i + 1].first);
            const double gap = std::abs(item.after - item.before);
            item.jumps = gap > 1e-9 * std::max({m_scale, std::abs(item.before), std::abs(item.after)}) &&
                         gap > 0.9 * widerGap(pieces[i], pieces[i + 1]);
        }
    }

    /// The change in φ across a break, from about a hundred doubles before it to as many after. Beside a root such
    /// as √(x − ½), φ changes by 1e-8 from one double to the next, and by ten times that here. A jump does not
    /// grow.
    double widerGap(const Features::Piece& before, const Features::Piece& after) const {
        const double border = before.last.logOdds;
        const double reach = 5e-14 * (1 + std::abs(border));
        const Share left = border - reach > before.first.logOdds ? Share::fromLogOdds(border - reach) : before.last;
        const Share right = border + reach < after.last.logOdds ? Share::fromLogOdds(border + reach) : after.first;
        const bool isOnEdge = before.last.onEdge() || after.first.onEdge();
        return isOnEdge ? 0 : std::abs(m_formula(right) - m_formula(left));
    }

    const Formula& m_formula;
    std::vector<double> m_results;
    std::vector<Samples> m_samples; ///< Of each node, over the cell being examined.
    std::deque<Cell> m_cells{{{0, 0.5}, false}, {{0, 0.5}, true}};
    std::vector<Change> m_changes;
    Features m_features;
    double m_scale = 0; ///< About the largest |φ|.
    std::size_t m_evaluations = 0;
};

} // namespace

Features findFeatures(const Formula& formula) {
    return FeatureSearch(formula).run();
}

} // namespace gainplane
