#pragma once

#include "core/model/Model.h"
#include "core/support/Work.h"

namespace gainplane {

/// What a general solver, which knows nothing of the model, must be told to get these runs right.
struct SolverNeeds {
    bool isStiff = false;
    double longestStep = 0; ///< That leaps over no feature of φ.
    bool slides = false;    ///< Along the switch of the matrix, where such a solver would chatter.
    bool fails = false;     ///< Even here.

    /// Found by making the runs. Throws Cancelled.
    static SolverNeeds of(const Model& model, const std::vector<Start>& starts, const Work& work);
};

} // namespace gainplane
