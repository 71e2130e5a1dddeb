#include "ui/window/Commands.h"

#include "ui/document/Strings.h"

namespace gainplane {

QAction* Commands::add(const QString& name, const QString& text, const QKeySequence& shortcut, const QString& tip,
                       const std::function<void()>& action) {
    auto* command = new QAction(text, &m_window);
    command->setObjectName(name);
    command->setShortcut(shortcut);
    command->setToolTip(shortcut.isEmpty() ? tip
                                           : filled("%1 (%2)", tip, shortcut.toString(QKeySequence::NativeText)));

    QObject::connect(command, &QAction::triggered, &m_window, action);
    m_window.addAction(command);
    return command;
}

QAction* Commands::addSwitch(const QString& name, const QString& text, const QKeySequence& shortcut,
                             const QString& tip, const std::function<void(bool)>& action) {
    QAction* command = add(name, text, shortcut, tip, [] {});
    command->setCheckable(true);

    QObject::connect(command, &QAction::triggered, &m_window, action);
    return command;
}

void Commands::setObstacle(const QString& name, const QString& obstacle) {
    if (std::exchange(m_wordings[name].obstacle, obstacle) == obstacle)
        return;

    QAction* command = (*this)[name];
    Wording& usual = m_wordings[name];
    if (usual.text.isEmpty()) {
        usual = {command->text(), command->toolTip(), obstacle};
        command->setIconText(command->iconText()); // or a button's word would follow the text
    }
    command->setText(obstacle.isEmpty() ? usual.text : filled("%1 (%2)", usual.text, obstacle));
    command->setToolTip(obstacle.isEmpty() ? usual.tip : filled("%1: %2", usual.tip, obstacle));
}

QAction* Commands::operator[](const QString& name) const {
    auto* command = m_window.findChild<QAction*>(name, Qt::FindDirectChildrenOnly);
    if (command == nullptr)
        throw std::logic_error("no command is named " + name.toStdString());
    return command;
}

} // namespace gainplane
