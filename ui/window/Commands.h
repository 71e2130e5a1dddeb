#pragma once

#include <QAction>
#include <QWidget>

#include <functional>
#include <map>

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

    /// Says in the menu and the tooltip why a command would do nothing just now. Empty if it would work.
    void setObstacle(const QString& name, const QString& obstacle);

    QAction* operator[](const QString& name) const;

private:
    struct Wording {
        QString text;
        QString tip;
        QString obstacle;
    };

    QWidget& m_window;
    std::map<QString, Wording> m_wordings; ///< Of the commands that have had an obstacle.
};

class Workspace;

void addEditCommands(Commands& commands, Workspace& workspace);
void addViewCommands(Commands& commands, Workspace& workspace);
void addLessonCommands(Commands& commands, Workspace& workspace);
void addHelpCommands(Commands& commands);

} // namespace gainplane
