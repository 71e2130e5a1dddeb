#include "ui/compute/Activities.h"

#include "ui/document/Strings.h"

namespace gainplane {

void Activities::watch(Worker& worker, const QString& title) {
    const auto activity = m_activities.insert(m_activities.end(), {&worker, title});
    activity->running.start();

    connect(&worker, &Worker::submitted, this, [activity] {
        activity->clock = {};
        activity->running.start();
    });
    connect(&worker, &Worker::progressed, this,
            [activity](double done) { activity->clock.note(done, activity->elapsed()); });
    connect(&worker, &Worker::busyChanged, this, &Activities::busyChanged);
    connect(&worker, &QObject::destroyed, this, [this, activity] {
        m_activities.erase(activity);
        emit busyChanged();
    });
}

std::optional<Activities::Status> Activities::status() const {
    const Activity* longest = nullptr;
    for (const Activity& activity : m_activities)
        if (activity.worker->isBusy() && (longest == nullptr || activity.elapsed() > longest->elapsed()))
            longest = &activity;
    if (longest == nullptr)
        return std::nullopt;

    Status status{longest->clock.fractionDone()};
    if (const auto elapsed = longest->elapsed(); elapsed >= ProgressClock::patience)
        status.text = filled("%1: %2", longest->title, longest->clock.describe(elapsed));
    return status;
}

void Activities::stopAll() {
    for (const Activity& activity : m_activities)
        activity.worker->cancel();
}

} // namespace gainplane
