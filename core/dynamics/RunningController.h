#pragma once

#include "core/dynamics/State.h"
#include "core/model/Measure.h"
#include "core/support/Tolerances.h"

#include <functional>
#include <list>

namespace gainplane {

/// Gives the error of each reading in turn. Null for exact readings.
using ReadingErrors = std::function<double()>;

/// The controller during one run: when and what it reads, when it updates the gain, and within which bounds. The
/// equations and the agents both follow these rules.
///
/// It has two gains. Its own one follows ψ, and the enacted one, which the population feels, is set to the own one
/// at each update. The engine keeps their logarithms, since it is the engine that moves them between events.
class RunningController {
public:
    using Logarithm = double (*)(double);

    /// More updates than this are too dense to mark.
    static constexpr std::size_t mostTimesKept = 500;

    /// The field must outlive it. Agents pass a logarithm that has the same bits on every processor.
    explicit RunningController(const VectorField& field, ReadingErrors errors = {}, Logarithm logarithm = std::log)
        : m_field(field), m_errors(std::move(errors)), m_bounds{-never, never} {
        if (field.limits.floor > 0)
            m_bounds.low = logarithm(field.limits.floor);
        if (field.limits.hasCap())
            m_bounds.high = logarithm(field.limits.cap);
    }

    /// With a period h, the time of a reading, counted from 1.
    double readingTime(long number, double horizon) const {
        // A reading that only rounding puts before the horizon would otherwise count as an update.
        const double time = static_cast<double>(number) * m_field.limits.period;
        return std::abs(time - horizon) <= formulaRounding * horizon ? horizon : time;
    }

    /// ψ(y), where y is this share plus the error of the next reading.
    double read(const Share& share) const {
        return m_field.rate(m_errors ? Share::of(share.x + m_errors()) : share);
    }

    /// The own ln g after a reading, which adds h·ψ as far as the bounds allow. Both are counted from `origin`.
    double afterReading(double own, double rate, double origin = 0) const {
        return std::clamp(own + m_field.limits.period * rate, m_bounds.low - origin, m_bounds.high - origin);
    }

    /// For a change at this time, which a controller that reads all the time meets a delay later. The content is
    /// the engine's note of what has changed, and `receive` hands it back.
    void delay(double time, std::size_t content) {
        if (m_field.limits.delay > 0 && m_field.limits.period == 0)
            holdUntil(time + m_field.limits.delay, content);
    }

    /// For a sample that is read at this time, which must not be before that of the last.
    void holdUntil(double time, std::size_t content) { m_delayed.push_back({time, content}); }

    double nextArrival() const { return m_delayed.empty() ? never : m_delayed.front().time; }

    std::size_t receive() {
        const std::size_t content = m_delayed.front().content;
        m_delayed.pop_front();
        return content;
    }

    /// Of the own ln g. Infinite on a side without a bound.
    const Range& bounds() const { return m_bounds; }

    /// The rates that the own ln g may have. A bound that it is within `slack` of lets it move only inward.
    Range allowedRates(double own, double slack = 0) const {
        return {own - m_bounds.low <= slack ? 0 : -never, m_bounds.high - own <= slack ? 0 : never};
    }

    double trigger() const { return m_field.limits.trigger; }

    /// Where the own ln g meets neither its trigger nor a bound. Under a trigger it is counted from the enacted
    /// one, and otherwise `enacted` must be 0.
    Range freeRange(double enacted) const {
        const Range bounds{m_bounds.low - enacted, m_bounds.high - enacted};
        return trigger() > 0 ? bounds.within({-trigger(), trigger()}) : bounds;
    }

    /// Whether the own gain is enacted now, which is so once the two ln g differ by the trigger. Counts the update.
    bool updatesAt(double time, double own, double enacted) {
        // Equal changes can add up to the trigger exactly, which rounding must not hide.
        const double slack = sumRounding * trigger() + (own != enacted ? lastBitsRounding * std::abs(enacted) : 0);
        if (!m_field.limits.updates() || std::abs(own - enacted) < trigger() - slack)
            return false;

        ++m_updates;
        if (m_updateTimes.size() <= mostTimesKept)
            m_updateTimes.push_back(time);
        return true;
    }

    long updates() const { return m_updates; }

    /// Empty if there were too many.
    std::vector<double> updateTimes() const {
        return m_updateTimes.size() <= mostTimesKept ? m_updateTimes : std::vector<double>();
    }

    /// Adds the updates, and removes the rounding with which a bound comes back from its logarithm.
    void complete(Measures& measures) const {
        measures.hasUpdates = m_field.limits.updates();
        measures.updates = static_cast<double>(m_updates);
        for (double* gain : {&measures.gEnd, &measures.peakGain})
            *gain = m_field.limits.gains().clamp(*gain);
    }

private:
    struct DelayedEvent {
        double time;
        std::size_t content;
    };

    const VectorField& m_field;
    ReadingErrors m_errors;
    Range m_bounds;
    std::list<DelayedEvent> m_delayed;
    long m_updates = 0;
    std::vector<double> m_updateTimes;
};

} // namespace gainplane
