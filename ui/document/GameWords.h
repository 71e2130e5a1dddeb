#pragma once

#include "core/model/Scenario.h"

#include <QStringList>

namespace gainplane {

/// For example "Dominant strategy: defect", or "Coordination" and "x* = 0.5".
QStringList classPhrases(const Game& game, const Scenario& names);

inline QString describeClass(const Game& game, const Scenario& names) {
    return classPhrases(game, names).join(", ");
}

} // namespace gainplane
