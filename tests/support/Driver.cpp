#include "tests/support/Driver.h"
#include "ui/window/Application.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QSettings>

namespace gainplane::testing {

Sandbox::Sandbox() {
    qputenv("XDG_DATA_HOME", QFile::encodeName(path("data")));
    QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, path("settings"));
    setUpApplication();
}

Driver::Driver(const Scenario& scenario) : window(scenario) {
    window.setWindowState({});
    window.resize(1280, 720);
    window.show();
    window.activateWindow();
    if (!QTest::qWaitForWindowActive(&window))
        throw std::runtime_error("the window did not open");
    settle();
}

QString Driver::textOf(const QString& name) const {
    const auto* label = tryFind<QLabel>(name);
    return label != nullptr ? label->text() : QString();
}

void Driver::settle() const {
    if (!QTest::qWaitFor([this] { return workspace.results.isSettled(); }, 300'000))
        throw std::runtime_error("the results never came");
    QTest::qWait(1);
}

void Driver::trigger(const QString& command) const {
    auto* action = window.findChild<QAction*>(command);
    if (action == nullptr)
        throw std::runtime_error("no command is named " + command.toStdString());
    action->trigger();
}

void Driver::click(const QString& name) const {
    auto* widget = find(name);
    QTest::mouseClick(widget, Qt::LeftButton, {}, {8, widget->height() / 2});
}

void Driver::present() {
    // The platform first makes the window as large as its own screen.
    trigger("present");
    QTest::qWait(1);
    window.resize(1280, 720);
    settle();
}

void Driver::open(const QString& section) const {
    const QString name = section + " section";
    for (QAbstractButton* line : window.findChildren<QAbstractButton*>())
        if (tryFind(name) == nullptr && line->isVisible() && line->isChecked() &&
            line->accessibleName().endsWith(" section"))
            click(line->accessibleName());
    if (!find<QAbstractButton>(name)->isChecked())
        click(name);
    QTest::qWait(1);
}

void Driver::clickText(const QString& text) const {
    QApplication::processEvents(); // a new button is shown by an event
    for (QAbstractButton* button : window.findChildren<QAbstractButton*>())
        if (button->isVisible() && button->text() == text)
            return QTest::mouseClick(button, Qt::LeftButton);
    throw std::runtime_error("no visible button says " + text.toStdString());
}

void Driver::type(const QString& name, const QString& text) const {
    auto* field = find<QLineEdit>(name);
    field->setFocus();
    field->selectAll();
    QTest::keyClick(field, Qt::Key_Backspace);
    for (const QChar character : text)
        QTest::sendKeyEvent(QTest::Click, field, Qt::Key_unknown, QString(character), {});
    QTest::keyClick(field, Qt::Key_Return);
}

void Driver::choose(const QString& name, const QString& item) const {
    auto* box = find<QComboBox>(name);
    const int wanted = box->findText(item, Qt::MatchStartsWith);
    for (int keys = 0; keys < box->count() && box->currentIndex() != wanted; ++keys)
        QTest::keyClick(box, wanted > box->currentIndex() ? Qt::Key_Down : Qt::Key_Up);
}

void Driver::press(const QKeySequence& keys) const {
    QTest::keySequence(window.windowHandle(), keys);
}

void Driver::hover(QWidget* widget, const QPoint& position, Qt::MouseButtons held) {
    QMouseEvent event(QEvent::MouseMove, position, widget->mapToGlobal(position), Qt::NoButton, held, {});
    QApplication::sendEvent(widget, &event);
}

void Driver::drag(QWidget* widget, const QPoint& from, const QPoint& to, int moves) {
    QTest::mousePress(widget, Qt::LeftButton, {}, from);
    for (int i = 1; i <= moves; ++i) {
        hover(widget, from + (to - from) * i / moves, Qt::LeftButton);
        QApplication::processEvents();
    }
    QTest::mouseRelease(widget, Qt::LeftButton, {}, to);
}

void Driver::wheel(QWidget* widget, const QPoint& position, int notches) {
    QWheelEvent event(position, widget->mapToGlobal(position), {}, {0, 120 * notches}, {}, {}, Qt::NoScrollPhase,
                      false);
    QApplication::sendEvent(widget, &event);
}

bool Driver::answering(QMessageBox::StandardButton answer, const std::function<void()>& action) {
    bool asked = false;
    const auto respond = [&](QWidget& dialog) {
        if (auto* box = qobject_cast<QMessageBox*>(&dialog)) {
            asked = true;
            box->button(answer)->click();
        }
    };
    withDialogs(respond, action);
    return asked;
}

void Driver::withDialogs(const std::function<void(QWidget&)>& respond, const std::function<void()>& action) {
    QTimer watch;
    QObject::connect(&watch, &QTimer::timeout, [&respond] {
        if (QWidget* dialog = QApplication::activeModalWidget())
            respond(*dialog);
    });
    watch.start(1);
    action();
}

} // namespace gainplane::testing
