#pragma once

#include "core/control/Matrix.h"
#include "core/control/RateFamily.h"
#include "core/support/Range.h"

#include <string>

namespace gainplane {

/// A run stops where the gain passes this.
inline constexpr double gainCeiling = 1e300;

/// How a controller reads and enacts. The defaults are the ideal: at once, all the time, and any gain.
struct ControlLimits {
    double delay = 0;
    double period = 0;
    double trigger = 0;
    double floor = 0;
    double cap = gainCeiling;
    double noise = 0;

    Range gains() const { return {floor, cap}; }
    bool hasCap() const { return cap < gainCeiling; }
    bool hasBounds() const { return floor > 0 || hasCap(); }
    /// Whether an equilibrium with this gain touches the floor or the cap. The gain can then leave it in one
    /// direction only, so the linearisation does not decide its stability.
    bool isOnBound(double gain) const { return gain <= floor * (1 + 1e-6) || gain >= cap * (1 - 1e-6); }
    /// Whether the enacted gain is a staircase.
    bool updates() const { return period > 0 || trigger > 0; }
    /// Whether the gain moves by the present x alone.
    bool isInstant() const { return delay == 0 && !updates(); }

    bool operator==(const ControlLimits&) const = default;
};

struct Controller {
    Matrix matrix;
    std::string phi = "proportional"; ///< A family's name in lower case, or a formula as typed.
    double p = 1;
    double q = 1;
    double delta = 0.4;
    double decay = 0;
    double switchLevel = 0.5;
    double pivot = 0.5;
    ControlLimits limits; ///< As stored. See `limitsInForce`.

    bool isOff() const { return matrix.kind == MatrixKind::None; }

    /// Null for a formula. Without a controller the gain is constant.
    const RateFamily* family() const { return findRateFamily(isOff() ? "constant" : std::string_view(phi)); }

    /// Whether φ is a family that is read in 1 − x and 1 − x̄.
    bool mirrorsFamily() const { return matrix.mirrorsFamily() && family() != nullptr && family()->canMirror(); }

    /// The family's formula as it is shown, after the mirror. Empty unless φ is a family.
    std::string_view familyFormula() const;

    /// φ as one would type it, be it a family or a formula.
    std::string phiAsFormula() const;

    ControlLimits limitsInForce() const { return isOff() ? ControlLimits() : limits; }

    RateUses uses() const;
    bool usesPivot() const { return matrix.hasPivot() || uses().pivot; }

    Weights weightsOn(bool aboveSwitch) const { return matrix.weightsOn(aboveSwitch, pivot); }
    Lever lever() const { return {matrix, switchLevel, pivot}; }

    bool operator==(const Controller&) const = default;
};

/// What `Controller::phi` holds for this text. Throws InputError if it is neither a family nor a formula.
std::string readPhi(std::string_view text);

} // namespace gainplane
