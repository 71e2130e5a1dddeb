#include "core/equilibria/EquilibriumLines.h"

#include "core/equilibria/RestingShares.h"
#include "core/support/Numerics.h"
#include "core/support/Tolerances.h"

namespace gainplane {

namespace {

using LineKind = EquilibriumLine::Kind;

Attraction attractionOf(double transverseRate) {
    if (transverseRate == 0)
        return Attraction::Neutral;
    return transverseRate < 0 ? Attraction::Attracting : Attraction::Repelling;
}

/// A vertical line whose transverse rate is `base + perGain·g`.
EquilibriumLine vertical(double x, double base, double perGain) {
    EquilibriumLine line{.kind = LineKind::Vertical, .x = x};
    const double turn = sign(base) * sign(perGain) < 0 ? std::min(-base / perGain, gainCeiling) : 0;
    if (turn > 0)
        line.parts.push_back({.span = {0, turn}, .attraction = attractionOf(base)});
    line.parts.push_back({.span = {turn, gainCeiling}, .attraction = attractionOf(perGain != 0 ? perGain : base)});
    return line;
}

EquilibriumLine floorLine(const GainRate& rate, const RateShape& shape, const Range& shares) {
    std::vector<double> cuts{0, 1};
    for (const RateRoot& root : shape.roots)
        cuts.push_back(root.x);
    for (const Range& span : shape.zeroSpans)
        cuts.insert(cuts.end(), {span.low, span.high});

    EquilibriumLine line{.kind = LineKind::Floor};
    for (const Range& whole : spansBetween(cuts))
        if (const Range span = whole.within(shares); span.size() > 0)
            line.parts.push_back({.span = span, .attraction = attractionOf(rate(span.middle()))});
    return line;
}

/// A number with the sign of ∂x′/∂x on a branch, which decides whether the branch attracts.
double transverseRateOn(const VectorField& field, const NullclineBranch& branch, double x) {
    // Where x rests at a tie, that is D′ + g·W′, which on the nullcline is a constant over W.
    if (restsAtTiesOrExtremes(field.revision))
        return (branch.advantage.atOne * branch.lever.atZero - branch.advantage.atZero * branch.lever.atOne) *
               sign(branch.lever(x));

    const Share share = Share::of(x);
    return field.slopes(share, std::exp(branch.logGainAt(share)), branch.lever).u;
}

/// The stability changes where the branch folds.
void addParts(EquilibriumLine& line, const VectorField& field, const NullclineBranch& branch, const Range& span) {
    constexpr int samples = 200;
    const auto rateAt = [&](double x) { return transverseRateOn(field, branch, x); };
    const auto sampleAt = [&span](int i) { return span.at((i + 0.5) / samples); };

    line.parts.push_back({span, attractionOf(rateAt(sampleAt(0))), branch});
    for (int i = 1; i < samples; ++i) {
        const Attraction here = attractionOf(rateAt(sampleAt(i)));
        if (here == line.parts.back().attraction || here == Attraction::Neutral)
            continue;

        const double fold = findZero(rateAt, {sampleAt(i - 1), sampleAt(i)});
        line.parts.back().span.high = fold;
        line.parts.push_back({{fold, span.high}, here, branch});
    }
}

EquilibriumLine restingNullcline(const VectorField& field, const Nullclines& nullclines, const RateShape& shape) {
    EquilibriumLine line{.kind = LineKind::Nullcline};
    for (const NullclineBranch& branch : nullclines.shareBranches)
        for (const Range& still : shape.zeroSpans)
            if (const Range span = branch.span.within(still); span.size() > 0)
                addParts(line, field, branch, span);

    return line;
}

EquilibriumLine atExtreme(const VectorField& field, const Extreme& extreme) {
    const double inward = extreme.isUpper ? -1 : 1;
    const Share share = Share::of(extreme.x);
    const double excess =
        restsAtTiesOrExtremes(field.revision) ? field.advantage.snapped(share.x) : excessAdvantage(field, share);
    EquilibriumLine line = vertical(extreme.x, inward * excess, inward * field.lever(share));

    // Where Δ points inward, x leaves the edge unless people only imitate, so that part holds no equilibria.
    if (!field.revision.keepsEdge(extreme.isUpper))
        std::erase_if(line.parts,
                      [](const EquilibriumLine::Part& part) { return part.attraction == Attraction::Repelling; });

    return line;
}

/// The vertical line through a share at which x stands still and the gain has no effect.
EquilibriumLine atIdleGain(const VectorField& field, double x) {
    const Share share = Share::of(x);
    const Linear& lever = field.lever.near(share);
    if (restsAtTiesOrExtremes(field.revision))
        return vertical(x, field.advantage.slope(), lever.slope());

    const double withoutGain = field.slopes(share, 0, lever).u;
    return vertical(x, withoutGain, field.slopes(share, 1, lever).u - withoutGain);
}

} // namespace

std::string EquilibriumLine::name() const {
    switch (kind) {
    case LineKind::Vertical: return concat("x = ", x);
    case LineKind::Floor: return "g = 0";
    case LineKind::Nullcline: return "x-nullcline";
    case LineKind::Region: break;
    }
    return "every point";
}

std::string EquilibriumLine::stability() const {
    const bool isWhole =
        kind != LineKind::Vertical || (parts.front().span.low == 0 && parts.back().span.high == gainCeiling);
    if (isWhole && std::ranges::all_of(
                       parts, [this](const Part& part) { return part.attraction == parts.front().attraction; }))
        return std::string(attractionNames[parts.front().attraction]);
    std::vector<std::string> stretches;

    for (const Part& part : parts) {
        if (part.attraction != Attraction::Attracting)
            continue;
        if (kind != LineKind::Vertical)
            stretches.push_back(concat(part.span.low, " < x < ", part.span.high));
        else
            stretches.push_back(part.span.low > 0 ? concat("g > ", part.span.low) : concat("g < ", part.span.high));
    }
    return stretches.empty() ? "not attracting" : "attracting for " + joined(stretches, " and ");
}

std::vector<EquilibriumLine> equilibriumLinesOf(const PlanarLoop& loop, const Nullclines& nullclines) {
    const auto& [model, field, shape] = loop;
    const Linear& advantage = field.advantage;
    const Range shares = field.revision.shares();
    std::vector<EquilibriumLine> lines;
    if (shape.undefinedAt)
        return lines;
    const bool isIndifferent = advantage.vanishes() && field.revision.restsAtTies();
    if (isIndifferent)
        lines.push_back(floorLine(field.rate, shape, shares));
    if (model.controller.isOff())
        return lines;

    for (const Extreme& extreme : nullclines.extremes)
        if (gainRateAt(loop, extreme.x) == 0)
            lines.push_back(atExtreme(field, extreme));

    for (const double x : nullclines.shareVerticals)
        if (gainRateAt(loop, x) == 0)
            lines.push_back(atIdleGain(field, x));

    if (EquilibriumLine line = restingNullcline(field, nullclines, shape); !line.parts.empty())
        lines.push_back(line);
    if (isIndifferent && field.lever.below.vanishes()) {
        for (const RateRoot& root : shape.roots)
            if (shares.contains(root.x))
                lines.push_back(vertical(root.x, 0, 0));
        for (const Range& whole : shape.zeroSpans)
            if (const Range span = whole.within(shares); span.size() > 0)
                lines.push_back({.kind = LineKind::Region, .parts = {{.span = span}}});
    }
    return lines;
}

} // namespace gainplane
