#pragma once

#include "core/kernel/Kernel.h"
#include "core/kernel/RateParameters.h"
#include "core/support/Share.h"

#include <span>
#include <string_view>

namespace gainplane {

/// A named φ = p·shape(x), stated for a controller that favours action 2.
/// The shape must be identically 0, strictly increasing, or symmetric about a lowest point from which it strictly
/// increases: the exact verdicts rest on that.
struct RateFamily {
    std::string_view name;
    std::string_view formula;
    std::string_view mirroredFormula; ///< Empty for a family that is never mirrored.
    std::string_view purpose;
    RateUses uses;
    scalar::Shape shape;
    double (*slope)(const Share&, const RateParameters&);
    /// The x at which the shape rises through a value; asked only for 0 and for values that it takes in (0, 1).
    double (*inverse)(double value, const RateParameters&);
    double (*lowestPoint)(const RateParameters&) = nullptr; ///< Null if the shape never falls.

    /// Where the shape stands in the kernel's list.
    std::size_t shapeIndex() const { return std::ranges::find(scalar::shapes, shape) - scalar::shapes.begin(); }
    bool canMirror() const { return !mirroredFormula.empty(); }
};

std::span<const RateFamily> rateFamilies();

/// Null if `name` is not exactly a family's name.
const RateFamily* findRateFamily(std::string_view name);

} // namespace gainplane
