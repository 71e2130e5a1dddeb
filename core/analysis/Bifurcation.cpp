#include "core/analysis/Bifurcation.h"

#include "core/analysis/EquilibriumScan.h"
#include "core/support/Lists.h"

#include <numeric>

namespace gainplane {
namespace {

using BifurcationKind = Bifurcation::Kind;

/// Changes within this fraction of the axis are one bifurcation, since the types right at one are degenerate.
constexpr double sameChange = 1e-5;

/// Near a fold the distance between two equilibria grows like a square root, so this is about √sameChange.
constexpr double samePlace = 3e-3;

Column nearTo(const ScannedPoint& point, Column column) {
    std::erase_if(column, [&point](const ScannedPoint& other) { return !(point.distanceTo(other) < samePlace); });
    return column;
}

bool hasStable(const Column& points) {
    return contains(points, Stability::Stable, &ScannedPoint::stability);
}

std::pair<BifurcationKind, std::string> nameChange(const Column& before, const Column& after) {
    if (before.empty() || after.empty()) {
        const char* pair = hasStable(before) || hasStable(after) ? "A stable and an unstable equilibrium"
                                                                 : "Two unstable equilibria";
        return {BifurcationKind::Fold, concat(pair, before.empty() ? " appear together." : " meet and vanish.")};
    }

    const auto turns = [](const Column& side) {
        return side.size() == 1 && side[0].level == GainLevel::Between &&
               (side[0].stability == Stability::Stable || side[0].stability == Stability::Unstable);
    };
    if (turns(before) && turns(after)) {
        const bool flips = before[0].flips || after[0].flips;
        const char* how = flips ? "each reading overshoots more than the last" : "swings around it grow";
        return {flips ? BifurcationKind::Flip : BifurcationKind::Hopf,
                concat("The equilibrium is stable ",
                       hasStable(before) ? "below this value. Above it, " : "above this value. Below it, ", how,
                       ".")};
    }

    using enum GainLevel;
    const auto endsOn = [&after](GainLevel level) { return contains(after, level, &ScannedPoint::level); };
    const auto isOn = [&](GainLevel level) {
        return contains(before, level, &ScannedPoint::level) || endsOn(level);
    };
    if (isOn(Floor) || isOn(Cap))
        return {BifurcationKind::Branch,
                concat("The gain that an equilibrium needs meets the ", isOn(Cap) ? "cap." : "floor.")};
    if (isOn(Zero) && isOn(Between))
        return {BifurcationKind::Branch,
                concat("An equilibrium ",
                       endsOn(Between) ? "begins to need an incentive." : "no longer needs an incentive.")};
    if (before.size() == after.size())
        return {BifurcationKind::Branch, "Equilibria cross, and exchange their stability."};
    return {BifurcationKind::Branch, before.size() < after.size() ? "One equilibrium splits into several."
                                                                  : "Several equilibria merge into one."};
}

void addBifurcations(const Column& before, const Column& amid, const Column& after,
                     std::vector<Bifurcation>& points) {
    Column all = before;
    all.insert(all.end(), after.begin(), after.end());
    Column named;

    for (const ScannedPoint& point : all) {
        const Column from = nearTo(point, before);
        const Column to = nearTo(point, after);
        const bool crosses = from.size() > 1 && !areAlike(from, nearTo(point, amid));

        // A lone equilibrium that appears or vanishes is no bifurcation: its gain is infinite, or a jump ends it.
        if ((areAlike(from, to) && !crosses) || from.size() + to.size() < 2 || !nearTo(point, named).empty())
            continue;

        // The mean of those that meet is nearer to the place than any of them.
        const Column& more = from.size() > to.size() ? from : to;
        BranchPoint place{std::midpoint(all.front().place.value, all.back().place.value)};
        for (const ScannedPoint& meeting : more) {
            place.x += meeting.place.x / static_cast<double>(more.size());
            place.g += meeting.place.g / static_cast<double>(more.size());
        }

        auto [kind, meaning] = nameChange(from, to);
        points.push_back({kind, place, std::move(meaning)});
        named.push_back(point);
    }
}

/// The column after `before`; or, if a change begins there, the first after all of it.
EquilibriumScan::const_iterator endOfChange(const EquilibriumScan& scan, EquilibriumScan::const_iterator before) {
    auto after = std::next(before);
    if (areAlike(before->second, after->second))
        return after;

    const double last = after->first + sameChange;
    for (auto probe = after; probe->first < last && std::next(probe) != scan.end(); ++probe)
        if (!areAlike(probe->second, std::next(probe)->second))
            after = std::next(probe);
    return after;
}

/// Joins the equilibria of successive columns into branches.
class BranchLinker {
public:
    explicit BranchLinker(std::vector<Branch>& branches) : m_branches(branches) {}

    void extend(const Column& column) {
        const bool isAlike = areAlike(m_last, column);
        std::vector<std::size_t> open;

        for (const ScannedPoint& point : column) {
            const auto continues = [&point](const ScannedPoint& last) {
                return last.isLike(point) && last.distanceTo(point) < samePlace;
            };
            const auto match =
                isAlike ? open.size()
                        : static_cast<std::size_t>(std::ranges::find_if(m_last, continues) - m_last.begin());

            const bool isNew =
                (!isAlike && std::ranges::count_if(m_last, continues) != 1) || contains(open, m_open[match]);
            open.push_back(isNew ? m_branches.size() : m_open[match]);
            if (isNew)
                m_branches.push_back({point.stability, {}});
            m_branches[open.back()].points.push_back(point.place);
        }

        m_last = column;
        m_open = std::move(open);
    }

private:
    std::vector<Branch>& m_branches;
    Column m_last;
    std::vector<std::size_t> m_open; ///< The branch of each point of the last column.
};

} // namespace

bool EquilibriumDiagram::isPartlyUndecided() const {
    return contains(branches, Stability::Undecided, &Branch::stability);
}

EquilibriumDiagram followEquilibria(const Model& model, const SweepAxis& axis, const Work& work) {
    const EquilibriumScan scan = scanEquilibria(model, axis, work);
    EquilibriumDiagram diagram;
    BranchLinker linker(diagram.branches);
    linker.extend(scan.begin()->second);

    for (auto before = scan.begin(); std::next(before) != scan.end();) {
        const auto after = endOfChange(scan, before);
        if (after != std::next(before) || !areAlike(before->second, after->second))
            if (before->first > sameChange && after->first < 1 - sameChange)
                addBifurcations(before->second, std::next(before)->second, after->second, diagram.points);

        linker.extend(after->second);
        before = after;
    }

    // What exists only at one value is the bifurcation itself.
    std::erase_if(diagram.branches, [&axis](const Branch& branch) {
        return axis.fractionOf(branch.points.back().value) - axis.fractionOf(branch.points.front().value) <
               sameChange;
    });
    return diagram;
}

} // namespace gainplane
