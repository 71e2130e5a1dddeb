#include "core/analysis/ideal/EquilibriumLines.h"

#include "core/model/Setting.h"
#include "core/support/Numerics.h"

namespace gainplane {

namespace {

using Kind = EquilibriumLine::Kind;

/// In x. Roots that are found numerically are good to about this.
constexpr double samePlace = 1e-12;

Attraction attractionOf(double transverseRate) {
    if (transverseRate == 0)
        return Attraction::Neutral;
    return transverseRate < 0 ? Attraction::Attracting : Attraction::Repelling;
}

/// A vertical line whose transverse rate is `base + perGain·g`.
EquilibriumLine vertical(double x, double base, double perGain) {
    EquilibriumLine line{.kind = Kind::Vertical, .x = x};
    const double turn = sign(base) * sign(perGain) < 0 ? std::min(-base / perGain, gainCeiling) : 0;
    if (turn > 0)
        line.parts.push_back({.span = {0, turn}, .attraction = attractionOf(base)});
    line.parts.push_back({.span = {turn, gainCeiling}, .attraction = attractionOf(perGain != 0 ? perGain : base)});
    return line;
}

EquilibriumLine floorLine(const Rate& rate, const RateShape& shape) {
    std::vector<double> cuts{0, 1};
    for (const RateRoot& root : shape.roots)
        cuts.push_back(root.x);
    for (const Range& span : shape.zeroSpans)
        cuts.insert(cuts.end(), {span.low, span.high});

    std::ranges::sort(cuts);
    EquilibriumLine line{.kind = Kind::Floor};
    for (std::size_t i = 1; i < cuts.size(); ++i)
        if (const Range span{cuts[i - 1], cuts[i]}; span.size() > 0)
            line.parts.push_back({.span = span, .attraction = attractionOf(rate(span.middle()))});
    return line;
}

EquilibriumLine restingNullcline(const Nullclines& nullclines, const RateShape& shape) {
    EquilibriumLine line{.kind = Kind::Nullcline};
    for (const NullclineBranch& branch : nullclines.shareBranches) {
        for (const Range& still : shape.zeroSpans) {
            const Range span{std::max(branch.span.low, still.low), std::min(branch.span.high, still.high)};
            // D′ + g·W′ on the nullcline is this constant over W.
            const double cross =
                branch.advantage.atOne * branch.lever.atZero - branch.advantage.atZero * branch.lever.atOne;
            if (span.size() > 0)
                line.parts.push_back({span, attractionOf(cross * sign(branch.lever(span.middle()))), branch});
        }
    }
    return line;
}

} // namespace

std::string EquilibriumLine::name() const {
    switch (kind) {
    case Kind::Vertical: return concat("x = ", x);
    case Kind::Floor: return "g = 0";
    case Kind::Nullcline: return "x-nullcline";
    case Kind::Region: break;
    }
    return "every point";
}

std::string EquilibriumLine::stability() const {
    if (std::ranges::all_of(parts,
                            [this](const Part& part) { return part.attraction == parts.front().attraction; }))
        return std::string(attractionNames[parts.front().attraction]);
    std::vector<std::string> stretches;

    for (const Part& part : parts) {
        if (part.attraction != Attraction::Attracting)
            continue;
        if (kind != Kind::Vertical)
            stretches.push_back(concat(part.span.low, " < x < ", part.span.high));
        else
            stretches.push_back(part.span.low > 0 ? concat("g > ", part.span.low) : concat("g < ", part.span.high));
    }
    return stretches.empty() ? "not attracting" : "attracting for " + joined(stretches, " and ");
}

std::vector<EquilibriumLine> equilibriumLinesOf(const IdealLoop& loop, const Nullclines& nullclines) {
    const auto& [model, field, shape] = loop;
    const Linear& advantage = field.advantage;
    std::vector<EquilibriumLine> lines;
    if (shape.undefinedAt)
        return lines;
    if (advantage.vanishes())
        lines.push_back(floorLine(field.rate, shape));
    if (model.controller.isOff())
        return lines;

    if (shape.atZero == 0)
        lines.push_back(vertical(0, advantage.atZero, field.lever.below.atZero));
    if (shape.atOne == 0)
        lines.push_back(vertical(1, -advantage.atOne, -field.lever.above.atOne));

    for (const double x : nullclines.shareVerticals) {
        const auto isHere = [x](const RateRoot& root) { return std::abs(root.x - x) < samePlace; };
        if (shape.isZeroAround(x) || std::ranges::any_of(shape.roots, isHere))
            lines.push_back(vertical(x, advantage.slope(), field.lever.near(Share::of(x)).slope()));
    }

    if (EquilibriumLine line = restingNullcline(nullclines, shape); !line.parts.empty())
        lines.push_back(line);
    if (advantage.vanishes() && field.lever.below.vanishes()) {
        for (const RateRoot& root : shape.roots)
            lines.push_back(vertical(root.x, 0, 0));
        for (const Range& span : shape.zeroSpans)
            lines.push_back({.kind = Kind::Region, .parts = {{.span = span}}});
    }
    return lines;
}

} // namespace gainplane
