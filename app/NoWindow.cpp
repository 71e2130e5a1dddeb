// Takes the place of Window.cpp in a build without Qt, which has every command but `render`.

#include "app/Window.h"

namespace gainplane {

std::vector<std::string> figureKeys() {
    return {};
}

int runWindow(const Arguments& /*arguments*/, const Request& /*request*/) {
    throw std::runtime_error(
        "this program was built without Qt, so it has no window. See --help for the commands.");
}

int runRender(const Arguments& /*arguments*/, const Scenario& /*scenario*/) {
    throw std::runtime_error("this program was built without Qt, so it cannot draw figures");
}

} // namespace gainplane
