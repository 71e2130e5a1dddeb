#pragma once

#include "core/model/Scenario.h"

#include <QString>

namespace gainplane {

/// For example "Dominant strategy: defect".
QString describeClass(const Game& game, const Scenario& names);

} // namespace gainplane
