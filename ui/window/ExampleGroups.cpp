#include "ui/window/ExampleGroups.h"

#include <QObject>

namespace gainplane {

std::vector<ExampleGroup> exampleGroups() {
    return {
        {QObject::tr("What happens without an incentive?"), {"fig2a", "fig2b", "fig2c"}},
        {QObject::tr("How do you tip a convention?"),
         {"stag-hunt", "fig3b", "fig3a", "innovation-then-conformity"}},
        {QObject::tr("Can everyone be kept cooperating?"),
         {"prisoners-dilemma", "innovation-impossible", "open-loop", "fig5a"}},
        {QObject::tr("Can a mix be held?"),
         {"set-point", "hawk-dove", "any-set-point", "fig6a", "fig6b", "fig6c", "fig6d"}},
        {QObject::tr("Which setting costs the least?"), {"fig4", "fig5b", "tuning-with-delay", "few-failures"}},
        {QObject::tr("What if you do not know the game?"), {"from-data", "unknown-game", "cheapest-plan"}},
        {QObject::tr("What if the controller is late, rare or surprised?"),
         {"delay", "few-updates", "noisy-readings", "shock"}},
        {QObject::tr("What if people choose otherwise, or are few?"),
         {"protocols", "logit-cycle", "thirty-agents", "small-world"}},
        {QObject::tr("What if people differ?"), {"committed-minority", "partial-reach", "sorted-groups"}},
    };
}

} // namespace gainplane
