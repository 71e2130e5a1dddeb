#include "core/theorems/Lyapunov.h"

#include "core/equilibria/Equilibria.h"
#include "core/support/Numerics.h"
#include "core/support/Tolerances.h"
#include "core/theorems/TheoremCase.h"

#include <boost/math/quadrature/gauss.hpp>

#include <algorithm>
#include <numbers>

namespace gainplane {

namespace {

// The table of the integral reaches 45 in log-odds to each side, beyond which x or 1 − x is lost in rounding.
constexpr double nodeSpacing = 0.125;
constexpr std::size_t cellsEachSide = 360;

std::optional<Equilibrium> equilibriumAtTarget(const IdealLoop& loop) {
    for (const Equilibrium& equilibrium : equilibriaOf(loop))
        if (equilibrium.g > 0 && loop.isTarget(equilibrium.x))
            return equilibrium;
    return std::nullopt;
}

/// The s on one side of 0 with e^s − 1 − s = `excess`.
double solveGainPart(double excess, bool above) {
    if (excess <= 0)
        return 0;

    const Range bracket = above ? Range{0, 1 + std::log1p(2 * excess)} : Range{-excess - 1, 0};
    return findZero([excess](double s) { return std::expm1(s) - s - excess; }, bracket);
}

/// The ḡ of V, if the model has such a function.
std::optional<double> restingGainOf(const Model& model) {
    const auto loop = IdealLoop::of(model);
    if (!loop)
        return std::nullopt;

    const VectorField& field = loop->field;
    const RateShape& shape = loop->shape;
    const auto equilibrium = equilibriumAtTarget(*loop);
    const Linear& lever = field.lever.below;
    if (model.target > 0 && model.target < 1 && followsLever(TheoremCase(*loop))) {
        if (equilibrium)
            return equilibrium->g;

        // With the pivot on x*, any gain that makes k negative will do. This one makes it at most −|D′|.
        const double slope = field.advantage.vanishes() ? 1 : std::abs(field.advantage.slope());
        if (lever.snapped(model.target) == 0 && field.advantage.snapped(model.target) == 0 && lever.slope() < 0)
            return -2 * slope / lever.slope();
    }

    if (!equilibrium || field.lever.switches || lever.changesSign() || shape.roots.size() != 1)
        return std::nullopt;

    const int side = sign(lever(model.target));
    if (shape.roots.front().signBefore != side || shape.roots.front().signAfter != -side)
        return std::nullopt;
    return equilibrium->g;
}

} // namespace

std::optional<Lyapunov> Lyapunov::of(const Model& model) {
    const std::optional<double> restingGain = restingGainOf(model);
    return restingGain ? std::optional(Lyapunov(model, *restingGain)) : std::nullopt;
}

bool Lyapunov::existsFor(const Model& model) {
    return restingGainOf(model).has_value();
}

Lyapunov::Lyapunov(const Model& model, double restingGain)
    : m_field(model), m_centre(Share::of(model.target).logOdds), m_restingGain(restingGain),
      m_table(2 * cellsEachSide + 1), m_slopes(m_table.size()), m_cuts(m_field.rate.features().marks()) {
    for (std::size_t i = 1; i <= cellsEachSide; ++i) {
        const double reach = static_cast<double>(i) * nodeSpacing;
        m_table[cellsEachSide + i] =
            m_table[cellsEachSide + i - 1] + integral(m_centre + reach - nodeSpacing, m_centre + reach);
        m_table[cellsEachSide - i] =
            m_table[cellsEachSide - i + 1] - integral(m_centre - reach, m_centre - reach + nodeSpacing);
        m_slopes[cellsEachSide + i] = integrand(m_centre + reach);
        m_slopes[cellsEachSide - i] = integrand(m_centre - reach);
    }
}

double Lyapunov::integrand(double logOdds) const {
    const Linear& lever = m_field.lever.below;
    const auto ratioAt = [&](double u) {
        const Share share = Share::fromLogOdds(u);
        return std::clamp(-m_field.rate(share) / lever(share), -gainCeiling, gainCeiling);
    };

    // At the pivot the ratio is 0/0, and beside it mostly rounding.
    constexpr double nearPivot = 1e-7;
    if (lever.changesSign() && std::abs(logOdds - Share::of(lever.zero()).logOdds) < nearPivot)
        return (ratioAt(logOdds - 2 * nearPivot) + ratioAt(logOdds + 2 * nearPivot)) / 2;

    return ratioAt(logOdds);
}

double Lyapunov::integral(double from, double to) const {
    const auto smoothPart = [this](double low, double high) {
        return boost::math::quadrature::gauss<double, 7>::integrate([this](double u) { return integrand(u); }, low,
                                                                    high);
    };

    double sum = 0;
    for (auto cut = std::ranges::upper_bound(m_cuts, from); cut != m_cuts.end() && *cut < to; from = *cut++)
        sum += smoothPart(from, *cut);
    return sum + smoothPart(from, to);
}

double Lyapunov::sharePart(double logOdds) const {
    const double offset = logOdds - m_centre;
    if (std::abs(offset) < nodeSpacing) // where V is tiny, the table's error would show
        return integral(std::min(m_centre, logOdds), std::max(m_centre, logOdds)) * sign(offset);
    if (const double beyond = std::abs(offset) - cellsEachSide * nodeSpacing; beyond >= 0) {
        // Beyond the table ψ/W is constant, unless W alone falls like e^−|u|.
        const bool upper = offset > 0;
        const bool leverVanishes = (upper ? m_field.lever.below.atOne : m_field.lever.below.atZero) == 0 &&
                                   m_field.rate(upper ? 1.0 : 0.0) != 0;
        return (upper ? m_table.back() : m_table.front()) +
               std::abs(upper ? m_slopes.back() : m_slopes.front()) * (leverVanishes ? std::expm1(beyond) : beyond);
    }

    const double position = offset / nodeSpacing + cellsEachSide;
    const std::size_t i = std::min(static_cast<std::size_t>(position), m_table.size() - 2);
    const double at = position - static_cast<double>(i);
    if (!m_cuts.empty())
        return m_table[i] + integral(logOdds - at * nodeSpacing, logOdds);
    return hermite(m_table[i], m_table[i + 1], nodeSpacing * m_slopes[i], nodeSpacing * m_slopes[i + 1], at);
}

double Lyapunov::operator()(const Point& point) const {
    const double s = point.v - std::log(m_restingGain);
    return sharePart(point.u) + m_restingGain * (std::expm1(s) - s);
}

std::vector<Point> Lyapunov::levelCurve(double level) const {
    const auto tip = [&](double side) {
        double reach = 1;
        while (reach < 1e6 && sharePart(m_centre + side * reach) < level)
            reach *= 2;
        return m_centre +
               side * findZero([&](double by) { return sharePart(m_centre + side * by) - level; }, {0, reach});
    };

    // Spaced in asinh u, so that a curve that reaches far toward an edge still has points in the interior.
    const Range across{std::asinh(tip(-1) - m_centre), std::asinh(tip(1) - m_centre)};
    constexpr int points = 240;
    std::vector<Point> curve;

    for (int i = 0; i <= points; ++i) {
        const double angle = 2 * std::numbers::pi * i / points;
        const double u = m_centre + std::sinh(across.at((1 - std::cos(angle)) / 2));
        const double s = solveGainPart((level - sharePart(u)) / m_restingGain, 2 * i < points);
        curve.push_back({u, std::log(m_restingGain) + s});
    }
    return curve;
}

/// The eigenvalues meet where trace² = 4·determinant, and the determinant is proportional to p.
std::optional<double> criticalP(const IdealLoop& loop) {
    const Model& model = loop.model;
    const auto equilibrium = equilibriumAtTarget(loop);
    if (!equilibrium || !equilibrium->linear || !model.controller.uses().p || model.controller.decay != 0)
        return std::nullopt;

    const Jacobian& jacobian = equilibrium->linear->jacobian;
    const double determinant = -jacobian.xg * jacobian.gx;
    Model doubled = model;
    doubled.controller.p *= 2;

    const double rate = loop.field.rate(offCentre);
    const bool linearInP = std::abs(GainRate(doubled)(offCentre) - 2 * rate) <= sumRounding * std::abs(rate);

    const double critical = model.controller.p * jacobian.xx * jacobian.xx / (4 * determinant);
    if (!linearInP || jacobian.xx >= 0 || determinant <= 0 || !std::isfinite(critical))
        return std::nullopt;
    return critical;
}

} // namespace gainplane
