#pragma once

#include "app/Request.h"

namespace gainplane {

/// What `render --view` takes.
std::vector<std::string> figureKeys();

/// The two commands that need a QApplication. Each returns the exit status.
int runWindow(const Arguments& arguments, const Request& request);
int runRender(const Arguments& arguments, const Scenario& scenario);

} // namespace gainplane
