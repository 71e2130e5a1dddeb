#pragma once

#include "core/io/JsonOutput.h"
#include "core/io/Table.h"
#include "core/ranges/PlanComparison.h"
#include "core/ranges/WorstCase.h"

namespace gainplane {

/// Each setting of the case with its value, or null.
Json caseJson(const std::optional<Case>& item);

Json worstJson(const WorstCases& worst);

std::string reportWorst(const WorstCases& worst, const Box& box, Format format);

/// As CSV, the schedules.
std::string reportPlans(const std::vector<PlanComparison>& plans, Format format);

} // namespace gainplane
