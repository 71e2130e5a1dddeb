#pragma once

#include "core/control/Matrix.h"
#include "core/control/RateFamily.h"

#include <string>

namespace gainplane {

struct Controller {
    Matrix matrix;
    std::string phi = "proportional"; ///< A family's name in lower case, or a formula as typed.
    double p = 1;
    double q = 1;
    double delta = 0.4;
    double decay = 0;
    double switchLevel = 0.5;
    double pivot = 0.5;

    bool isOff() const { return matrix.kind == MatrixKind::None; }

    /// Null for a formula. Without a controller the gain is constant.
    const RateFamily* family() const { return findRateFamily(isOff() ? "constant" : std::string_view(phi)); }

    /// Whether φ is a family that is read in 1 − x and 1 − x̄.
    bool mirrorsFamily() const { return matrix.mirrorsFamily() && family() != nullptr && family()->canMirror(); }

    RateUses uses() const;
    bool usesPivot() const { return matrix.hasPivot() || uses().pivot; }

    Weights weightsOn(bool aboveSwitch) const { return matrix.weightsOn(aboveSwitch, pivot); }
    Lever lever() const { return {matrix, switchLevel, pivot}; }

    bool operator==(const Controller&) const = default;
};

/// What `Controller::phi` holds for this text. Throws InputError if it is neither a family nor a formula.
std::string readPhi(std::string_view text);

} // namespace gainplane
