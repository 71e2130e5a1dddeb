#include "core/measures/StuckStart.h"

#include "core/support/Text.h"

namespace gainplane {

std::string explainStuckStart(const Model& model, const Start& start) {
    const Agent agents = model.population.agents();
    const double x = shareAtStart(model, start);

    if ((x == 0 || x == 1) && model.population.revision().onlyCopies()) {
        const int absent = x == 0 ? 1 : 2;
        if (x == start.x)
            return concat("It starts on the invariant edge x = ", x, ": nobody plays action ", absent,
                          ", so nobody can copy it, whatever the gain. ");
        return concat("Nobody starts on action ", absent, ", since a share of ", x == 0 ? start.x : 1 - start.x,
                      " of ", agents, " agents rounds to none. So nobody can copy it, whatever the gain. ");
    }

    if (start.g == 0 && !model.controller.isOff())
        return "It starts on the invariant edge g = 0: the gain grows in proportion to itself, so it stays 0. ";
    return {};
}

} // namespace gainplane
