#include "ui/compute/Basins.h"

#include "core/analysis/Analysis.h"
#include "core/engines/Evaluation.h"
#include "core/engines/Simulation.h"
#include "core/support/Lists.h"

#include <algorithm>
#include <cmath>

namespace gainplane {

namespace {

/// The finest grid. Each side is one more than a multiple of the coarsest stride, so every level has the corners.
constexpr int coarsestStride = 16;
constexpr int fullColumns = 35 * coarsestStride + 1;
constexpr int fullRows = 22 * coarsestStride + 1;

/// Down to this stride every start is run, since a basin that no start falls into could not be refined.
constexpr int lastCompleteStride = 8;

/// In shades. Interpolating across a second difference this large is off by less than half a shade.
constexpr int smoothBend = 3;

PlaneWindow withinDomain(PlaneWindow area) {
    if (area.x.kind == AxisScale::Kind::Linear)
        area.x.range = {Range().clamp(area.x.range.low), Range().clamp(area.x.range.high)};
    if (area.g.kind == AxisScale::Kind::Linear)
        area.g.range = {std::max(area.g.range.low, 0.0), std::max(area.g.range.high, 0.0)};
    return area;
}

/// Interpolates between two cells with the same outcome, by the geometric mean of each measure.
Measures halfway(Measures first, const Measures& second) {
    for (const MeasureRow& measure : measureTable)
        for (const auto member : {measure.value, measure.valueIfReached})
            if (member != nullptr)
                first.*member = std::sqrt(first.*member) * std::sqrt(second.*member);
    return first;
}

/// One resolution of the map: every `stride`-th start of the finest grid.
struct Level {
    int stride = 0;
    int columns = 0;
    int rows = 0;
    std::vector<Measures> cells;
    CellImage image;

    const Measures& at(int column, int row) const {
        return cells[static_cast<std::size_t>(column) * static_cast<std::size_t>(rows) +
                     static_cast<std::size_t>(row)];
    }

    /// Whether a neighbour has another kind of shade, or the shades bend too much here to be interpolated.
    bool isRough(int column, int row) const {
        const auto shade = [&](int across, int up) {
            return int{image.at(std::clamp(column + across, 0, columns - 1), std::clamp(row + up, 0, rows - 1))};
        };
        const int here = shade(0, 0);

        for (const auto& [across, up] : {std::pair{1, 0}, {0, 1}, {1, 1}, {1, -1}}) {
            const int before = shade(-across, -up);
            const int after = shade(across, up);
            const bool isOnScale = std::max({before, here, after}) < CellImage::scaleSteps;
            if (isOnScale ? std::abs(before - 2 * here + after) > smoothBend : before != here || after != here)
                return true;
        }
        return false;
    }

    /// Estimates a cell of the next finer level. The result is absent if that cell has to be integrated.
    std::optional<Measures> interpolate(int fineColumn, int fineRow) const {
        const std::array across{fineColumn / 2, (fineColumn + 1) / 2};
        const std::array up{fineRow / 2, (fineRow + 1) / 2};
        if (across[0] == across[1] && up[0] == up[1])
            return at(across[0], up[0]);

        if (stride > lastCompleteStride || isRough(across[0], up[0]) || isRough(across[1], up[1]) ||
            isRough(across[0], up[1]) || isRough(across[1], up[0]))
            return std::nullopt;
        return halfway(halfway(at(across[0], up[0]), at(across[1], up[0])),
                       halfway(at(across[0], up[1]), at(across[1], up[1])));
    }
};

/// Where a run that misses the target can end. The edges come first, so that they keep their colours.
std::vector<Aim> attractorsOf(const Model& model) {
    std::vector<double> shares{0, 1};
    const Analysis analysis = analyze(model);
    for (const Equilibrium& point : analysis.equilibria)
        if (point.attracts() || point.type == EquilibriumType::NonHyperbolic)
            shares.push_back(point.x);
    for (const EquilibriumLine& line : analysis.lines)
        if (line.kind == EquilibriumLine::Kind::Vertical)
            shares.push_back(line.x);

    // A run has ended elsewhere once it stays within a band around its own last share.
    std::vector<Aim> attractors;
    for (const double x : shares)
        if (!contains(attractors, x, &Aim::target))
            attractors.push_back({x, 2 * model.band});
    return attractors;
}

CellImage imageOf(const Level& level, const std::optional<Measure>& measure, std::span<const Aim> attractors) {
    const auto range = measure ? rangeOfCosts(level.cells, *measure, true) : std::nullopt;
    const bool logarithmic = range && measure && rowOf(*measure).spansDecades && range->high > 30 * range->low;

    return shadeCells(level.cells, level.columns, measure, logarithmic, attractors);
}

std::optional<Cycle> commonCycle(const Model& model, const std::vector<Start>& starts,
                                 const std::vector<Measures>& results, const Work& work) {
    std::vector<Start> periodic;
    for (std::size_t i = 0; i < results.size(); ++i)
        if (results[i].isPeriodic)
            periodic.push_back(starts[i]);
    if (periodic.empty())
        return std::nullopt;

    std::optional<Cycle> common;
    for (const std::size_t third : {0U, 1U, 2U, 3U}) {
        const auto cycle =
            simulate(model, periodic[third * (periodic.size() - 1) / 3], {.steps = 200'000, .pathNodes = 0}, work)
                .cycle;
        if (!cycle || (common && common->describe() != cycle->describe()))
            return std::nullopt;
        common = cycle;
    }
    return common;
}

/// Runs only the starts that the coarser level, if there is one, leaves in doubt.
Level refine(const Level& coarser, int stride, Basins& basins, std::span<const Aim> attractors, const Work& work) {
    const int rows = basins.request.model.controller.isOff() ? 1 : fullRows;
    Level level{stride, (fullColumns - 1) / stride + 1, (rows - 1) / stride + 1};
    std::vector<std::size_t> doubtful;
    std::vector<Start> starts;

    for (int column = 0; column < level.columns; ++column) {
        work.throwIfCancelled();

        for (int row = 0; row < level.rows; ++row) {
            const auto known = coarser.cells.empty() ? std::nullopt : coarser.interpolate(column, row);
            if (!known) {
                const PlaneWindow& area = basins.area;
                doubtful.push_back(level.cells.size());
                starts.push_back(area.startAt(area.x.range.at((column * stride + 0.5) / fullColumns),
                                              area.g.range.at((row * stride + 0.5) / rows)));
            }
            level.cells.push_back(known.value_or(Measures()));
        }
    }

    const auto setUp = [&starts](std::size_t cell, Model&, Start& start) { start = starts[cell]; };
    const std::vector<Measures> results = evaluate(
        {.model = basins.request.model, .cellCount = starts.size(), .setUp = setUp, .findsCycles = true}, work);
    if (coarser.cells.empty())
        basins.cycle = commonCycle(basins.request.model, starts, results, work);
    for (std::size_t i = 0; i < results.size(); ++i)
        level.cells[doubtful[i]] = results[i];

    basins.runs += starts.size();
    level.image = imageOf(level, basins.request.measure, attractors);
    return level;
}

} // namespace

BasinsPtr mapBasins(const BasinRequest& request, const Work& work,
                    const std::function<void(const BasinsPtr&)>& show) {
    Basins basins{request, withinDomain(request.window)};
    const std::vector<Aim> attractors = attractorsOf(request.model);
    BasinsPtr shown;
    Level level;

    // Each start of a random model is a whole ensemble, and chance would make every neighbourhood look rough.
    const int finest = request.model.isRandom() ? lastCompleteStride : 1;
    if (request.model.isRandom() && !request.measure)
        basins.request.measure = Measure::FailureRate;

    for (int stride = coarsestStride; stride >= finest; stride /= 2) {
        level = refine(level, stride, basins, attractors, work.stage(0.5 * finest / stride, 1.0 * finest / stride));
        basins.image = level.image;

        shown = std::make_shared<const Basins>(basins);
        show(shown);
    }
    return shown;
}

} // namespace gainplane
