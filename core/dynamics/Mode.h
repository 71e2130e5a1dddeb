#pragma once

#include "core/dynamics/Field.h"
#include "core/support/Range.h"

namespace gainplane {

/// The discrete state of a run, which only events change: the region that it is in, and what is held in place.
/// A region is a stretch of x on which the field is smooth. It ends at the matrix's switch and at φ's breaks.
struct Mode {
    bool aboveSwitch = false;
    std::size_t piece = 0; ///< Of φ.
    bool holdsShare = false;
    bool holdsGain = false;

    /// In log-odds.
    Range region(const Field& field) const {
        Range span = field.rate.features().pieces[piece].logOdds;

        if (field.lever.switches && aboveSwitch)
            span.low = std::max(span.low, field.lever.boundary.logOdds);
        else if (field.lever.switches)
            span.high = std::min(span.high, field.lever.boundary.logOdds);
        return span;
    }
};

} // namespace gainplane
