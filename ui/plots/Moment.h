#pragma once

#include "ui/plots/Scene.h"

namespace gainplane {

/// One run at one time: a picture of the population, and the game that it is playing just then.
struct Moment {
    /// The free people of one group, or those committed to one action.
    struct Kind {
        int people = 0;   ///< Of a hundred.
        double share = 0; ///< On action 1.
        QString name;     ///< Empty unless it is a group.
        bool isCommitted = false;
    };

    double x = 0;
    GameInPlay play;
    QStringList gameClass; ///< Each phrase gets a line of its own.
    std::array<QString, 2> actions;
    std::shared_ptr<const AgentSnapshots> snapshots; ///< Null unless the run has agents of its own.
    std::vector<Kind> kinds;                         ///< The groups come first.

    /// Of the run in focus. Absent if there is none to show.
    static std::optional<Moment> of(const Scene& scene, const Scenario& names, double time);

    /// The part of an area that the people take. If there are snapshots, `paint` leaves it to a plot of them.
    QRect roomForPeople(const QRect& area, const Theme& theme) const;

    void paint(QPainter& painter, const QRect& area, const Theme& theme) const;
};

} // namespace gainplane
