#pragma once

#include "core/support/ProgressClock.h"
#include "ui/compute/Worker.h"

#include <QElapsedTimer>

#include <list>

namespace gainplane {

/// All that the window is computing in the background, so that one place can show its progress and stop it.
class Activities : public QObject {
    Q_OBJECT

public:
    struct Status {
        double fractionDone = 0;
        QString text; ///< Such as "Searching: 40 %, about 6 s left". Empty for the first second.
    };

    /// The title says what the worker does, as in "Searching". It is watched for as long as it lives.
    void watch(Worker& worker, const QString& title);

    /// Of the job that has been running longest. None if there is no job.
    std::optional<Status> status() const;

    void stopAll();

signals:
    void busyChanged();

private:
    struct Activity {
        Worker* worker;
        QString title;
        ProgressClock clock;
        QElapsedTimer running;

        ProgressClock::Seconds elapsed() const { return std::chrono::milliseconds(running.elapsed()); }
    };

    std::list<Activity> m_activities;
};

} // namespace gainplane
