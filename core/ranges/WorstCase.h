#pragma once

#include "core/ranges/Box.h"

namespace gainplane {

/// The worst that was found in a box. It is the result of a search, and no proof.
struct WorstCases {
    struct Found {
        Case at;
        Measures measures; ///< As `simulate` gives them for that case, or its ensemble for a random model.
    };

    /// For each measure, the case in which it is highest. A case that lacks it, such as a run that never settles,
    /// counts as higher than any.
    std::map<Measure, Found> byMeasure;

    std::optional<Found> miss; ///< A case that does not reach the target.
    Measures overall;          ///< The highest of each measure, as `worstOf` gives it.
    bool isOfCorners = false;  ///< Whether only the corners and the nominal case were tried.
};

/// The measures that a report of the worst cases gives for a model and its ranges.
std::vector<Measure> usualWorstMeasures(const Model& model, const Ranges& ranges);

/// Scans the box, and climbs from the highest spots of each measure, since the worst often lies inside. A random
/// model gets only the corners and the nominal case. The result does not depend on the thread count. Throws
/// Cancelled.
WorstCases findWorst(const Model& model, const Box& box, const std::vector<Measure>& measures,
                     const Work& work = {});

} // namespace gainplane
