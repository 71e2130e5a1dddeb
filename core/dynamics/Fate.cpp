#include "core/dynamics/Fate.h"

#include "core/dynamics/Integrator.h"
#include "core/support/Numerics.h"

namespace gainplane {

namespace {

enum class Hold { Held, NotHeld, Runaway, Undecided };

/// The closed loop near one edge, mirrored so that the edge is x = 0 and a negative push leads toward it.
class EdgeView {
public:
    EdgeView(const Field& field, const Point& point)
        : m_field(field), m_mirrored(point.u > 0), m_share(Share::fromLogOdds(-std::abs(point.u))), m_point(point),
          m_gain(point.gain()), m_edgeRate(rate(m_share.onEdge() ? edge : besideEdge)) {}

    bool isNear(double distance) const { return m_share.x <= distance; }

    /// The growth rate of x at the edge, under the gain that the run would end up with there.
    double finalTransverseRate() const { return push(edge, m_edgeRate < 0 ? 0 : m_gain); }

    /// Where the rate at the edge is 0, the push just inside decides.
    bool canHold() const {
        return m_edgeRate <= 0 && finalTransverseRate() <= 0 &&
               push(Share::of(1e-100), m_edgeRate < 0 ? 0 : m_gain) <= 0;
    }

    Hold decide() const {
        if (m_share.onEdge())
            return m_edgeRate > 0 ? Hold::Runaway : Hold::Held;
        if (m_edgeRate > 0)
            return trapsWithGrowingGain() ? Hold::Runaway : Hold::Undecided;
        const double transverse = finalTransverseRate();
        if (transverse >= 0)
            return transverse > 0 && m_edgeRate == 0 && isNear(1e-12) ? Hold::NotHeld : Hold::Undecided;
        const Range rates = ratesUpTo(m_share);
        const bool gainHasSettled = std::max(-rates.low, rates.high) <= 1e-9 * std::abs(transverse);
        if (m_edgeRate == 0)
            return gainHasSettled && leadsToEdge(m_gain) ? Hold::Held : Hold::Undecided;
        const bool gainIsHarmless = lever(m_share) <= 0 || (rates.high <= 0 && leadsToEdge(m_gain));
        return leadsToEdge(0) && lever(edge) <= 0 && gainIsHarmless ? Hold::Held : Hold::Undecided;
    }

private:
    static constexpr Share edge{0, 1, -edgeLogOdds};
    static constexpr Share besideEdge{0, 1, -edgeLogOdds / 2}; ///< φ can jump at the edge, as sign(x) does.

    Share actual(const Share& share) const { return m_mirrored ? share.mirrored() : share; }
    double oriented(double push) const { return m_mirrored ? -push : push; }
    double rate(const Share& share) const { return m_point.hasNoGain() ? 0 : m_field.rate(actual(share)); }
    double lever(const Share& share) const { return oriented(m_field.lever(actual(share))); }
    double push(const Share& share, double gain) const { return oriented(m_field.push(actual(share), gain)); }
    bool leadsToEdge(double gain) const { return push(edge, gain) < 0 && push(m_share, gain) < 0; }

    /// The values of ψ between the edge and a share.
    Range ratesUpTo(const Share& wall) const {
        Range rates = Range{m_edgeRate, m_edgeRate}.including(rate(wall));
        if (m_field.rate.family() != nullptr) // families are monotone
            return rates;

        constexpr int samples = 16;
        for (int i = 1; i < samples && wall.x > 0; ++i)
            rates = rates.including(rate(Share::of(wall.x * i / samples)));

        for (const Share& point : m_field.rate.features().samplePoints())
            if (actual(point).logOdds < wall.logOdds)
                rates = rates.including(rate(actual(point)));
        return rates;
    }

    /// Whether x can never leave a strip along the edge in which ψ is positive.
    bool trapsWithGrowingGain() const {
        for (const Share& wall : {m_share, Share::of(bandWidth)}) {
            const double spur = lever(edge) != 0 && wall.x == 0 ? lever(edge) : leverAcross(wall);
            if (spur <= 0 && push(wall, m_gain) <= 0 && ratesUpTo(wall).low > 0)
                return true;
        }
        // Conformity for the other action: its force w = g·x obeys w' = w(ψ + D + w), and dies out if it starts
        // small.
        const Linear advantage = m_mirrored ? m_field.advantage.mirrored() : m_field.advantage;
        const double force = std::exp(m_point.v + m_share.logX()) * leverSlope();
        const Range rates = ratesUpTo(m_share);
        const double fastest = rates.high + std::max(advantage.atZero, advantage(m_share));
        return lever(edge) == 0 && force >= 0 && fastest + force < 0 && rates.low > 0;
    }

    double leverSlope() const { return m_field.lever.near(actual(m_share)).slope(); }

    /// W at the wall, or something of its sign where the wall is too near the edge for x to show.
    double leverAcross(const Share& wall) const { return wall.x == 0 ? leverSlope() : lever(wall); }

    const Field& m_field;
    bool m_mirrored;
    Share m_share;
    Point m_point;
    double m_gain;
    double m_edgeRate;
};

/// In log-odds: about as far as the field can be taken as linear.
constexpr double linearRoom = 0.02;

double roomIn(const Range& range, double value) {
    return std::min(value - range.low, range.high - value);
}

/// Whether the run circles a stable equilibrium on a jump or cusp of ψ so closely that it stays well inside the
/// band.
///
/// There u″ ≈ gW·ψ, so ∫|ψ| du + u′²/(2|gW|) is an energy, which damping lowers. The run stays within a room
/// around the root if it has less energy than it takes to reach either wall.
bool restsNearFeature(const Field& field, const Point& point, const Range& band) {
    const Share share = point.share();
    const double control = point.gain() * field.lever(share);
    const double push = field.push(share, point.gain());
    const bool isDamped = field.pushSlope(share, point.gain(), field.lever.near(share)) < 0;
    if (field.rate.features().isEmpty() || !isDamped || !(std::abs(push) < 0.1 * std::abs(control)))
        return false;

    const auto restoring = [&](double u) { return -sign(control) * field.rate(Share::fromLogOdds(u)); };
    const double room = std::min(roomIn(band, point.u), linearRoom) / 4;
    if (!(restoring(point.u - room) < 0 && restoring(point.u + room) > 0))
        return false;

    const double root = findZero(restoring, {point.u - room, point.u + room});
    std::vector<double> places{point.u, root - room, root - room / 2, root + room / 2, root + room};
    for (const Share& sample : field.rate.features().samplePoints())
        places.push_back(sample.logOdds);

    double strongestInside = 0;
    double weakestAtWalls = std::numeric_limits<double>::infinity();
    for (const double u : places) {
        constexpr double rounding = 1e-12;
        const double distance = std::abs(u - root);
        if (distance < rounding || distance > room + rounding)
            continue;

        const double strength = sign(u - root) * restoring(u);
        if (!(strength > 0))
            return false;
        if (distance <= std::abs(point.u - root))
            strongestInside = std::max(strongestInside, strength);
        if (distance >= room / 2 - rounding)
            weakestAtWalls = std::min(weakestAtWalls, strength);
    }

    const double energy = strongestInside * std::abs(point.u - root) + push * push / (2 * std::abs(control));
    return energy < weakestAtWalls * room / 2;
}

/// Whether the linearisation shows a stable equilibrium so near that the remaining motion fits well into the band.
bool restsNearEquilibrium(const Field& field, const Point& point, const Range& band) {
    const Share share = point.share();
    const double gain = point.gain();
    const double damping = -field.pushSlope(share, gain, field.lever.near(share));
    if (!(damping > 0))
        return false;

    // The linearisation says nothing about what lies beyond the next feature of φ.
    const Features& features = field.rate.features();
    const double room =
        std::min({roomIn(band, point.u), roomIn(features.reachFrom(point.u), point.u),
                  roomIn(features.pieces[features.pieceAt(point.u)].logOdds, point.u), linearRoom}) /
        4;
    const double push = field.push(share, gain);
    const double control = gain * field.lever(share);
    const double rate = point.hasNoGain() ? 0 : field.rate(share);
    const double rateSlope = point.hasNoGain() ? 0 : field.rate.slopeInLogOdds(point.u);
    if (rate == 0 && rateSlope == 0)
        return std::abs(push) < room * damping;
    if (rate + std::abs(rateSlope) * room < 0)
        return std::abs(push) + std::abs(control) < room * damping;
    if (!(control * rateSlope < 0))
        return false;
    const double offsetU = rate / rateSlope;
    const double offsetV = (push + damping * offsetU) / control;
    const double amplitude = std::hypot(offsetU, offsetV * std::sqrt(-control / rateSlope));
    return amplitude < room && std::abs(offsetV) < 0.01;
}

Hold decideLocally(const Field& field, const Point& point, const Range& band) {
    const EdgeView edge(field, point);
    if (edge.isNear(bandWidth)) {
        const Hold hold = edge.decide();
        const bool edgeInBand = band.contains(std::copysign(edgeLogOdds, point.u));
        if (hold != Hold::Undecided)
            return hold == Hold::Held && !edgeInBand ? Hold::NotHeld : hold;
    }
    return restsNearEquilibrium(field, point, band) || restsNearFeature(field, point, band) ? Hold::Held
                                                                                            : Hold::Undecided;
}

/// Whether oscillations around the x-nullcline here do not grow.
bool isDamped(const Field& field, const Share& share) {
    const Linear& lever = field.lever.near(share);
    const double restingGain = -field.advantage(share) / lever(share);
    return restingGain > 0 &&
           field.advantage.slope() + restingGain * lever.slope() <= 1e-12 * restingGain * std::abs(lever.slope());
}

bool staysInBand(const Field& field, const Point& point, const Range& band) {
    constexpr double forever = 1e13;
    constexpr int mostSteps = 3000;
    Integrator run(field, point, {.tolerance = 1e-8, .needsEffort = false});

    int turns = 0;
    for (int steps = 1; steps <= mostSteps && run.advance(forever); ++steps) {
        const Point now = pointOf(run.state());
        if (!band.contains(now.u))
            return false;
        turns += run.step().ratesFrom[1] * run.rates()[1] < 0 ? 1 : 0;

        if (const Hold hold = steps % 4 == 0 ? decideLocally(field, now, band) : Hold::Undecided;
            hold != Hold::Undecided)
            return hold == Hold::Held;
    }
    const Point last = pointOf(run.state());
    if (run.status() == Integrator::Status::Running)
        return turns >= 4 && isDamped(field, last.share());
    const EdgeView edge(field, last);
    const bool gainBounded =
        run.rates()[1] * forever < 0.01 || std::abs(run.rates()[1]) < 1e-15 * field.rate.parameters().p;
    const bool creeps = edge.isNear(1e-6) && (!edge.canHold() || run.rates()[1] * forever >= 0.01);
    return run.status() == Integrator::Status::Arrived && gainBounded && !creeps;
}

} // namespace

Outcome judge(const Field& field, double target, const Point& end) {
    const Range targetBand = bandAround(target);
    const bool atTarget = targetBand.contains(end.u);
    if (std::abs(end.u) >= edgeLogOdds && !atTarget)
        return Outcome::Elsewhere;
    const Range band = atTarget ? targetBand : bandAround(end.share().x);
    const Hold hold = decideLocally(field, end, band);
    if (hold == Hold::Runaway)
        return Outcome::Runaway;
    if (hold == Hold::NotHeld)
        return Outcome::Unsettled;
    // A run that is still creeping into the target's band has not settled elsewhere.
    Range allowed = band;
    if (!atTarget && end.u > targetBand.high)
        allowed.low = std::max(band.low, targetBand.high);
    else if (!atTarget)
        allowed.high = std::min(band.high, targetBand.low);
    const bool held = (hold == Hold::Held && allowed == band) || staysInBand(field, end, allowed);
    if (!held)
        return Outcome::Unsettled;
    return atTarget ? Outcome::Reached : Outcome::Elsewhere;
}

} // namespace gainplane
