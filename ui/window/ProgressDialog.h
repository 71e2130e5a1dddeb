#pragma once

#include "core/support/ProgressClock.h"
#include "core/support/Work.h"

#include <QElapsedTimer>
#include <QProgressDialog>

namespace gainplane {

/// For work that the window must wait for, or that has to be done on its thread, as drawing plots is. It appears
/// once the work has lasted, with the time left and a way to cancel. Until then, input waits.
class ProgressDialog : public QProgressDialog {
    Q_OBJECT

public:
    /// `activity` says what is being done, for example "Drawing".
    ProgressDialog(const QString& title, const QString& activity, QWidget& window);

    /// For this thread only. Asking whether it is cancelled serves the window's events.
    Work work();

    void note(double fractionDone);

    /// Serves the events that are waiting. False once it is cancelled.
    bool keepGoing();

private:
    ProgressClock::Seconds elapsed() const { return std::chrono::milliseconds(m_running.elapsed()); }

    QString m_activity;
    QElapsedTimer m_running;
    ProgressClock m_clock;
};

} // namespace gainplane
