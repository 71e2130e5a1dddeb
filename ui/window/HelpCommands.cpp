#include "ui/widgets/HelpLink.h"
#include "ui/widgets/Layouts.h"
#include "ui/window/Commands.h"

#include <QDialog>
#include <QMessageBox>
#include <QTextBrowser>
#include <QVBoxLayout>

namespace gainplane {

namespace {

using Rows = std::vector<std::pair<QString, QString>>;

QString tableOf(const QString& title, const Rows& rows) {
    QString html = "<h3>" + title + "</h3><table cellpadding=2>";
    for (const auto& [keys, effect] : rows)
        html += "<tr><td><b><nobr>" + keys.toHtmlEscaped() + "</nobr></b>&nbsp;&nbsp;</td><td>" +
                effect.toHtmlEscaped() + "</td></tr>";
    return html + "</table>";
}

void showShortcuts(QWidget& window) {
    Rows commands;
    for (const QAction* command : window.actions())
        if (!command->shortcut().isEmpty())
            commands.emplace_back(command->shortcut().toString(QKeySequence::NativeText), command->iconText());
    const Rows inPlane{
        {QObject::tr("Click"), QObject::tr("launch a trajectory, or select a start or an equilibrium")},
        {QObject::tr("Drag"), QObject::tr("move a start, or pan")},
        {QObject::tr("Wheel"), QObject::tr("zoom; with Shift only x, with Ctrl only g")},
        {QObject::tr("Wheel on x(t), g(t)"), QObject::tr("zoom in time; with Ctrl vertically")},
        {QObject::tr("Shift+drag on a slider"), QObject::tr("give its setting a range")},
        {QObject::tr("Right click"), QObject::tr("copy or export the plot")},
        {QObject::tr("Arrows"), QObject::tr("move the crosshair; on a map, the setting")},
        {QObject::tr("Enter"), QObject::tr("launch from the crosshair, or add to a sketch")},
        {QObject::tr("Esc"), QObject::tr("select nothing")},
        {QObject::tr(". and ,"), QObject::tr("select the next or the previous start")},
        {QObject::tr("Shift+arrows"), QObject::tr("move the selected start")},
        {QObject::tr("F2 in the table"), QObject::tr("type the start exactly; a double click does too")},
        {QObject::tr("Ctrl+arrows"), QObject::tr("pan")},
        {QObject::tr("+ and −"), QObject::tr("zoom")}};
    QDialog dialog(&window);
    dialog.setWindowTitle(QObject::tr("Shortcuts"));
    dialog.resize(820, 660);
    const auto split = commands.begin() + std::ssize(commands) / 5;
    auto* text = new QTextBrowser;
    text->setAccessibleName(QObject::tr("Shortcuts"));
    text->setHtml("<table cellspacing=10><tr><td width=55%>" + tableOf(QObject::tr("In the plane"), inPlane) +
                  tableOf(QObject::tr("Anywhere"), {commands.begin(), split}) + "</td><td>" +
                  tableOf({}, {split, commands.end()}) + "</td></tr></table>");
    auto* layout = new QVBoxLayout(&dialog);
    layout->addWidget(text);
    layout->addWidget(makeButtonBox(dialog, QDialogButtonBox::Close));
    dialog.exec();
}

void showAbout(QWidget& window) {
    const QString text = QObject::tr(
        "<h3>Gainplane %1</h3>"
        "<p>Explores a population game that is steered by an adaptive incentive. Help ▸ The model explains it.</p>"
        "<p>The model is that of L. Zino, M. Ye, G. C. Calafiore and A. Rizzo, <i>Equilibrium Selection in "
        "Replicator Equations Using Adaptive-Gain Control</i>.</p>"
        "<p>It uses QCustomPlot, which puts distributed builds under the GPL, version 3 or later.</p>");
    QMessageBox::about(&window, QObject::tr("About Gainplane"), text.arg(GAINPLANE_VERSION));
}

} // namespace

void addHelpCommands(Commands& commands) {
    QWidget& window = commands.window();
    commands
        .add("model", QObject::tr("The &model"), {"Shift+F1"},
             QObject::tr("Explains what is on screen, beginning with the control that has the keyboard"),
             [&window] { requestHelp(window, topicOf(window.focusWidget())); })
        ->setIconText(QObject::tr("Help"));

    commands.add("shortcuts", QObject::tr("&Shortcuts"), {"F1"},
                 QObject::tr("Lists what the keys and the mouse do"), [&window] { showShortcuts(window); });
    commands.add("about", QObject::tr("&About Gainplane"), {}, QObject::tr("The version, the model and its source"),
                 [&window] { showAbout(window); });
}

} // namespace gainplane
