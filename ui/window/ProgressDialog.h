#pragma once

#include "core/support/ProgressClock.h"
#include "core/support/Work.h"

#include <QElapsedTimer>
#include <QProgressDialog>

namespace gainplane {

/// Shows the progress of work that blocks the window, such as drawing a figure. It appears after a short while,
/// with the time left and a button to cancel. Until then, user input is held back.
class ProgressDialog : public QProgressDialog {
    Q_OBJECT

public:
    /// `activity` says what is being done, for example "Drawing".
    ProgressDialog(const QString& title, const QString& activity, QWidget& window);

    /// Use it on the GUI thread only, since its check for cancellation processes the window's events.
    Work work();

    void note(double fractionDone);

    /// Processes pending events. Returns false once the user has cancelled.
    bool keepGoing();

private:
    ProgressClock::Seconds elapsed() const { return std::chrono::milliseconds(m_running.elapsed()); }

    QString m_activity;
    QElapsedTimer m_running;
    ProgressClock m_clock;
};

} // namespace gainplane
