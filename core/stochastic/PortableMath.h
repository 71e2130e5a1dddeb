#pragma once

namespace gainplane {

/// e^x and ln x to a few units in the last place, from the four operations alone. libm picks its code by the
/// processor, so with it a seed would not give the same digits everywhere.
double portableExp(double exponent);
double portableLog(double value);

} // namespace gainplane
