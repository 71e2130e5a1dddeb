#pragma once

#include "core/model/Model.h"
#include "core/support/Range.h"

namespace gainplane {

/// The numbers that sliders, flags and sweeps address by name. `X0` and `G0` belong to a start.
enum class Setting { P, Q, Delta, Decay, Switch, Target, A, B, C, D, X0, G0, Horizon };
inline constexpr Names<Setting, 13> settingNames{
    "setting", {"p", "q", "delta", "decay", "switch", "target", "a", "b", "c", "d", "x0", "g0", "horizon"}};

inline constexpr double largestParameter = 1e6;
inline constexpr double gainCeiling = 1e300;

/// As set in mathematics: δ, x̄, g(0).
std::string_view symbolOf(Setting setting);

double valueOf(Setting setting, const Model& model, const Start& start = {});
void assign(Setting setting, double value, Model& model, Start& start);
void assign(Setting setting, double value, Model& model);

/// The least and the greatest value allowed.
Range limitsOf(Setting setting);

/// Returns `value`, or throws InputError naming the limit that it is past.
double checked(Setting setting, double value);
double checkedWeight(double value);

/// False for a parameter that this controller ignores.
bool isInUse(Setting setting, const Controller& controller);

} // namespace gainplane
