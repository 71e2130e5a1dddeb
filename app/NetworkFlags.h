#pragma once

#include "app/Request.h"

namespace gainplane {

/// Applies `--network`, which names a kind or a file, and the flags that say how to read that file. Throws
/// InputError, also where the file could be read in two ways.
void applyNetworkFlags(const Arguments& arguments, Request& request);

} // namespace gainplane
