#pragma once

#include "tests/support/Models.h"
#include "ui/plots/PhasePlot.h"
#include "ui/widgets/Entry.h"
#include "ui/widgets/Slider.h"
#include "ui/window/MainWindow.h"

#include <QMessageBox>
#include <QTemporaryDir>

namespace gainplane::testing {

/// Points settings and recovery files at an empty folder for as long as it lives, and sets the application up.
class Sandbox {
public:
    Sandbox();
    QString path(const QString& name) const { return m_folder.filePath(name); }
    FilePath file(const std::string& name) const { return FilePath(m_folder.path().toStdString()) / name; }

private:
    QTemporaryDir m_folder;
};

/// The control of a dialog that has this accessible or object name.
template <class Widget>
Widget* partOf(const QWidget& dialog, const QString& name) {
    for (Widget* widget : dialog.findChildren<Widget*>())
        if (widget->accessibleName() == name || widget->objectName() == name)
            return widget;
    throw std::runtime_error("the dialog has no " + name.toStdString());
}

/// A real window at 1280×720, worked by mouse and key events. Controls are found by their accessible or object
/// names.
class Driver {
public:
    explicit Driver(const Scenario& scenario);

    MainWindow window;
    Workspace& workspace = window.workspace();
    Document& document = workspace.document;

    const Scenario& scenario() const { return document.scenario(); }
    const Exploration& shown() const { return *plane()->scene().exploration; }
    PhasePlot* plane() const { return window.findChild<PhasePlot*>(); }

    /// Null if no such control is visible.
    template <class Widget = QWidget>
    Widget* tryFind(const QString& name) const {
        for (Widget* widget : window.findChildren<Widget*>())
            if (widget->isVisible() && (widget->accessibleName() == name || widget->objectName() == name))
                return widget;
        return nullptr;
    }

    template <class Widget = QWidget>
    Widget* find(const QString& name) const {
        if (auto* widget = tryFind<Widget>(name))
            return widget;
        throw std::runtime_error("no visible control is named " + name.toStdString());
    }

    /// Empty if the label is hidden.
    QString textOf(const QString& name) const;

    /// Waits until all results are in and drawn.
    void settle() const;

    void trigger(const QString& command) const;
    void click(const QString& name) const;

    /// Begins a presentation on a screen of 1280×720.
    void present();

    /// Opens the section with this title, as a user would: by closing one that hides its line, and clicking that.
    void open(const QString& section) const;
    /// The visible button with this text.
    void clickText(const QString& text) const;
    void type(const QString& name, const QString& text) const;
    void choose(const QString& name, const QString& item) const;

    /// Sent where the focus is, and through the shortcuts, as a real key is.
    void press(const QKeySequence& keys) const;

    QPoint pixelOf(double x, double g) const { return plane()->frame().pixelOfValues(x, g).toPoint(); }
    static void hover(QWidget* widget, const QPoint& position, Qt::MouseButtons held = {});
    static void drag(QWidget* widget, const QPoint& from, const QPoint& to, int moves = 8);
    static void wheel(QWidget* widget, const QPoint& position, int notches);

    /// Runs `action`, and answers the question that it raises. False if it raised none.
    static bool answering(QMessageBox::StandardButton answer, const std::function<void()>& action);

    /// Runs `action`, and calls `respond` with each modal dialog for as long as one is open.
    static void withDialogs(const std::function<void(QWidget&)>& respond, const std::function<void()>& action);
};

} // namespace gainplane::testing
