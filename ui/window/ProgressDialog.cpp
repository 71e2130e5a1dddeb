#include "ui/window/ProgressDialog.h"

#include "ui/document/Strings.h"

#include <QApplication>
#include <QProgressBar>

namespace gainplane {

ProgressDialog::ProgressDialog(const QString& title, const QString& activity, QWidget& window)
    : QProgressDialog(activity + "…", tr("Cancel"), 0, 100, &window), m_activity(activity) {
    setWindowTitle(title);
    setMinimumWidth(360);
    setWindowModality(Qt::WindowModal);
    reset(); // stops the timer by which QProgressDialog would show itself
    m_running.start();
}

Work ProgressDialog::work() {
    return {[this] { return !keepGoing(); }, [this](double done) { note(done); }};
}

void ProgressDialog::note(double fractionDone) {
    m_clock.note(fractionDone, elapsed());
}

bool ProgressDialog::keepGoing() {
    constexpr int millisecondsHidden = 400;
    if (m_running.hasExpired(millisecondsHidden) && !wasCanceled())
        show();

    // The bar is set directly, since `setValue` would show and hide the dialog by rules of its own.
    findChild<QProgressBar*>()->setValue(qRound(100 * m_clock.fractionDone()));
    if (elapsed() >= ProgressClock::patience)
        setLabelText(m_activity + ": " + asText(m_clock.describe(elapsed())));

    QApplication::processEvents(isVisible() ? QEventLoop::AllEvents : QEventLoop::ExcludeUserInputEvents);
    return !wasCanceled();
}

} // namespace gainplane
