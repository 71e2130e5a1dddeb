#include "core/tuning/LocalSearch.h"

#include "core/engines/Evaluation.h"
#include "core/support/Lists.h"
#include "core/support/Uniform.h"

#include <nlopt.h>

#include <memory>

namespace gainplane {

namespace {

/// How far a value lies above a limit, relative to it. The asinh keeps a runaway gain from swamping the other
/// terms.
double excess(double value, double limit) {
    return std::asinh((value - limit) / std::max(std::abs(limit), 1e-12));
}

/// Samples a shrinking box around the best so far. It needs no smoothness, so it copes with the jumps of the
/// settling time and with the edge of the region that reaches the target. Returns the best of each round that
/// improved.
std::vector<Candidate> zoomIn(const Search& search, const Candidate& seed, double spacing) {
    const std::size_t samples = search.isSlow ? 16 : 128;
    std::mt19937_64 random(1);
    std::vector<Candidate> trail{seed};
    std::vector<std::vector<double>> places(samples);
    double reach = 2 * spacing;

    for (int round = 0; round < 60 && reach > (search.isSlow ? 1e-4 : 1e-7); ++round) {
        const std::vector<double> centre = trail.back().place;
        for (std::vector<double>& place : places) {
            place = centre;
            for (double& fraction : place)
                fraction = std::clamp(fraction + reach * drawUniform(-1, 1, random), 0.0, 1.0);
        }

        const auto rows = transformed(places, [&search](const auto& place) { return search.valuesAt(place); });
        const std::vector<Measures> cells = search.measure(rows);
        const auto best =
            std::ranges::min_element(cells, {}, [&search](const Measures& cell) { return search.score(cell); });
        double moved = 0;
        if (search.score(*best) < trail.back().score) {
            trail.push_back({places[static_cast<std::size_t>(best - cells.begin())], *best, search.score(*best)});
            for (std::size_t i = 0; i < centre.size(); ++i)
                moved = std::max(moved, std::abs(trail.back().place[i] - centre[i]));
        }
        reach *= moved > 0.6 * reach ? 1.25 : 0.5;
    }
    return trail;
}

/// NLopt's COBYLA, which follows a curved limit much farther than sampling can.
class Polisher {
public:
    explicit Polisher(const Search& search) : m_search(search) {}

    const Candidate& best() const { return m_best; }

    const Candidate& measure(const std::vector<double>& place) {
        if (place != m_last.place) {
            const Budget budget = Budget::ofTrial(commandTolerance);
            const Measures measures = m_search.measure({m_search.valuesAt(place)}, budget).front();
            m_last = {place, measures, m_search.score(measures)};
            if (m_best.place.empty() || m_last.score < m_best.score)
                m_best = m_last;
        }
        return m_last;
    }

    void run(std::vector<double> place, double firstStep) {
        const std::unique_ptr<nlopt_opt_s, decltype(&nlopt_destroy)> optimiser(
            nlopt_create(NLOPT_LN_COBYLA, static_cast<unsigned>(place.size())), nlopt_destroy);
        m_optimiser = optimiser.get();
        std::vector<Term> terms{{this, m_search.goal.objective, m_best.score.objective}};

        // Aimed a hair inside each limit, because COBYLA closes in on it from both sides.
        for (const auto& [limited, limit] : m_search.goal.constraints)
            terms.push_back({this, limited, limit * (1 - 1e-8)});
        nlopt_set_min_objective(m_optimiser, valueOfTerm, terms.data());
        for (std::size_t i = 1; i < terms.size(); ++i)
            nlopt_add_inequality_constraint(m_optimiser, valueOfTerm, &terms[i], 0);

        nlopt_set_lower_bounds1(m_optimiser, 0);
        nlopt_set_upper_bounds1(m_optimiser, 1);
        nlopt_set_initial_step1(m_optimiser, firstStep);
        nlopt_set_xtol_abs1(m_optimiser, 1e-10);
        nlopt_set_maxeval(m_optimiser, 200);
        double least = 0;
        nlopt_optimize(m_optimiser, place.data(), &least); // however it ends, the best point seen is kept
        m_search.work.throwIfCancelled();
    }

private:
    struct Term {
        Polisher* polisher;
        Measure measure;
        double reference;
    };

    static double valueOfTerm(unsigned size, const double* place, double* /*gradient*/, void* data) {
        constexpr double penalty = 10;
        const Term& term = *static_cast<Term*>(data);
        try {
            if (std::all_of(place, place + size, [](double fraction) { return std::isfinite(fraction); }))
                if (const auto cost = term.polisher->measure({place, place + size}).measures.cost(term.measure))
                    return excess(*cost, term.reference);
        } catch (const Cancelled&) {
            nlopt_force_stop(term.polisher->m_optimiser); // an exception must not cross NLopt's C frames
        }
        return penalty;
    }

    const Search& m_search;
    nlopt_opt m_optimiser = nullptr;
    Candidate m_last;
    Candidate m_best;
};

} // namespace

Score Search::score(const Measures& measures) const {
    const auto objective = measures.cost(goal.objective);
    if (!objective)
        return {};

    Score score{0, *objective};

    // A missing value breaks any limit: a controller that has no count of updates updates all the time.
    for (const auto& [measure, limit] : goal.constraints)
        if (const double value = goal.limitedValue(measures, measure).value_or(gainCeiling); value > limit)
            score.violation += excess(value, limit);
    return score;
}

std::vector<double> Search::valuesAt(const std::vector<double>& place) const {
    std::vector<double> values(place.size());
    std::ranges::transform(plan.axes, place, values.begin(), &SweepAxis::at);
    return values;
}

std::vector<Measures> Search::measure(const std::vector<std::vector<double>>& rows,
                                      const std::optional<Budget>& exact) const {
    const Variants cells{transformed(plan.axes, &SweepAxis::setting), rows};
    return evaluate({plan.model, plan.start, rows.size(), cells, plan.cases(), exact}, work);
}

Candidate refine(const Search& search, const Candidate& seed, double spacing) {
    const std::vector<Candidate> trail = zoomIn(search, seed, spacing);
    Polisher polisher(search);

    // The last finds can be feasible only by the lanes' error, so go back to one that holds up.
    for (auto found = trail.rbegin(); found != trail.rend(); ++found)
        if (polisher.measure(found->place).score.isFeasible())
            break;
    for (const double firstStep : {spacing, spacing / 100})
        if (polisher.best().measures.reached())
            polisher.run(polisher.best().place, firstStep);
    return polisher.best();
}

} // namespace gainplane
