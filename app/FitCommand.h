#pragma once

#include "app/Arguments.h"

namespace gainplane {

/// `gainplane fit`. Returns the exit status. Throws InputError and OutputError.
int runFit(const Arguments& arguments);

} // namespace gainplane
