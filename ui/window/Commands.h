#pragma once

#include <QAction>
#include <QWidget>

#include <functional>

namespace gainplane {

/// The window's actions, by name. They belong to the window, so their shortcuts work while the menus are hidden.
class Commands {
public:
    explicit Commands(QWidget& window) : m_window(window) {}

    QWidget& window() const { return m_window; }

    QAction* add(const QString& name, const QString& text, const QKeySequence& shortcut, const QString& tip,
                 const std::function<void()>& action);

    /// An action with a tick. Whoever adds it keeps the tick up to date.
    QAction* addSwitch(const QString& name, const QString& text, const QKeySequence& shortcut, const QString& tip,
                       const std::function<void(bool)>& action);

    QAction* operator[](const QString& name) const;

private:
    QWidget& m_window;
};

class Workspace;

void addEditCommands(Commands& commands, Workspace& workspace);
void addViewCommands(Commands& commands, Workspace& workspace);
void addLessonCommands(Commands& commands, Workspace& workspace);
void addHelpCommands(Commands& commands, Workspace& workspace);

} // namespace gainplane
