#include "core/fit/Descent.h"

#include <algorithm>
#include <cmath>
#include <exception>
#include <memory>
#include <nlopt.h>
#include <utility>

namespace gainplane {

namespace {

/// Coordinates in which a local model is ½|z|², which is what SLSQP assumes at first. They come from the Cholesky
/// factor of the curvature, which is raised so far that the first step is not too long.
class Whitening {
public:
    Whitening(const LocalModel& at, double longestStep) : m_origin(at.place) {
        const double damping = std::hypot(at.slope[0], at.slope[1]) / longestStep +
                               1e-12 * (at.curvature[0] + at.curvature[1]) + 1e-200;
        m_first = std::sqrt(at.curvature[0] + damping);
        m_mixed = at.coupling / m_first;
        m_second = std::sqrt(std::max(at.curvature[1] - m_mixed * m_mixed, 0.0) + damping);
    }

    Pair placeOf(const Pair& white) const {
        const double second = white[1] / m_second;
        return {m_origin[0] + (white[0] - m_mixed * second) / m_first, m_origin[1] + second};
    }

    Pair slopeOf(const Pair& plain) const {
        const double first = plain[0] / m_first;
        return {first, (plain[1] - m_mixed * first) / m_second};
    }

private:
    Pair m_origin;
    double m_first = 1;
    double m_mixed = 0;
    double m_second = 1;
};

bool isConverged(const Descent& descent, const LocalModel& at) {
    const Pair slope = Whitening(at, descent.longestFirstStep).slopeOf(at.slope);
    return !((slope[0] * slope[0] + slope[1] * slope[1]) / 2 >
             descent.relativeGain * at.value + descent.absoluteGain);
}

/// One run of SLSQP. However that ends, the best point seen is kept.
class DescentRound {
public:
    DescentRound(const Descent& descent, const LocalModel& start,
                 const std::function<LocalModel(const Pair&)>& evaluate)
        : m_descent(descent), m_evaluate(evaluate), m_whitening(start, descent.longestFirstStep), m_last(start),
          m_best(start) {}

    LocalModel run() {
        constexpr int mostEvaluations = 12;
        nlopt_set_min_objective(m_optimiser.get(), objective, this);
        nlopt_set_maxeval(m_optimiser.get(), mostEvaluations);

        Pair white{};
        double least = 0;
        nlopt_optimize(m_optimiser.get(), white.data(), &least);
        if (m_failure)
            std::rethrow_exception(m_failure);
        return m_best;
    }

private:
    static double objective(unsigned size, const double* white, double* gradient, void* data) {
        auto& round = *static_cast<DescentRound*>(data);
        round.visit({white[0], size > 1 ? white[1] : 0});
        if (gradient != nullptr)
            std::copy_n(round.m_whitening.slopeOf(round.m_last.slope).begin(), size, gradient);
        return round.m_last.value;
    }

    void visit(const Pair& white) {
        const bool isNumber = std::isfinite(white[0] + white[1]);
        try {
            if (isNumber && std::exchange(m_lastWhite, white) != white)
                m_last = m_evaluate(m_whitening.placeOf(white));
        } catch (...) {
            m_failure = std::current_exception(); // it must not cross NLopt's C frames
        }

        if (m_last.value < m_best.value)
            m_best = m_last;
        if (m_failure || !isNumber || isConverged(m_descent, m_best))
            nlopt_force_stop(m_optimiser.get());
    }

    const Descent& m_descent;
    const std::function<LocalModel(const Pair&)>& m_evaluate;
    std::unique_ptr<std::remove_pointer_t<nlopt_opt>, void (*)(nlopt_opt)> m_optimiser{
        nlopt_create(NLOPT_LD_SLSQP, m_descent.dimension), nlopt_destroy};
    Whitening m_whitening;
    Pair m_lastWhite{};
    LocalModel m_last;
    LocalModel m_best;
    std::exception_ptr m_failure;
};

} // namespace

/// Along a curved valley the first coordinates soon suit no longer, so the search begins anew now and then.
LocalModel Descent::from(const LocalModel& start, const std::function<LocalModel(const Pair&)>& evaluate) const {
    constexpr int mostRounds = 12;
    LocalModel best = start;

    for (int round = 0; round < mostRounds && !isConverged(*this, best); ++round) {
        const double before = best.value;
        best = DescentRound(*this, best, evaluate).run();
        if (before - best.value <= relativeGain * best.value + absoluteGain)
            break;
    }
    return best;
}

} // namespace gainplane
