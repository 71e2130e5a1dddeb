#pragma once

#include "app/Arguments.h"

namespace gainplane {

/// Runs what the command line asks for, and returns the exit status. Throws InputError and OutputError.
int runCommand(const Arguments& arguments);

} // namespace gainplane
