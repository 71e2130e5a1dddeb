#include "ui/help/ModelPage.h"
#include "ui/widgets/HelpLink.h"
#include "ui/window/Commands.h"

#include <QDialog>
#include <QDialogButtonBox>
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
    const Rows inPlane{{"Click", "launch a trajectory, or select a start or an equilibrium"},
                       {"Drag", "move a start, or pan"},
                       {"Wheel", "zoom; with Shift only x, with Ctrl only g"},
                       {"Wheel on x(t), g(t)", "zoom in time; with Ctrl vertically"},
                       {"Right click", "copy or export the plot"},
                       {"Arrows", "move the crosshair; on a map, the setting"},
                       {"Enter", "launch from the crosshair, or add to a sketch"},
                       {"Esc", "select nothing"},
                       {". and ,", "select the next or the previous start"},
                       {"Shift+arrows", "move the selected start"},
                       {"Ctrl+arrows", "pan"},
                       {"+ and −", "zoom"}};
    QDialog dialog(&window);
    dialog.setWindowTitle("Shortcuts");
    dialog.resize(820, 660);
    const auto split = commands.begin() + std::ssize(commands) / 5;
    auto* text = new QTextBrowser;
    text->setAccessibleName("Shortcuts");
    text->setHtml("<table cellspacing=10><tr><td width=55%>" + tableOf("In the plane", inPlane) +
                  tableOf("Anywhere", {commands.begin(), split}) + "</td><td>" +
                  tableOf({}, {split, commands.end()}) + "</td></tr></table>");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);

    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    auto* layout = new QVBoxLayout(&dialog);
    layout->addWidget(text);
    layout->addWidget(buttons);
    dialog.exec();
}

} // namespace

void addHelpCommands(Commands& commands, Workspace& workspace) {
    QWidget& window = commands.window();
    auto* page = new ModelPage(workspace, &window);
    commands.add("model", "The &model", {"Shift+F1"},
                 "Explains what is on screen, beginning with the control that has the keyboard",
                 [page, &window] { page->showTopic(topicOf(window.focusWidget())); });

    commands.add("shortcuts", "&Shortcuts", {"F1"}, "Lists what the keys and the mouse do",
                 [&window] { showShortcuts(window); });
    commands.add("about", "&About Gainplane", {}, "The version, the model and its source", [&window] {
        QMessageBox::about(
            &window, "About Gainplane",
            "<h3>Gainplane " GAINPLANE_VERSION "</h3>"
            "<p>Explores a population game that is steered by an adaptive incentive. Help ▸ The model explains "
            "it.</p>"
            "<p>The model is that of L. Zino, M. Ye, G. C. Calafiore and A. Rizzo, <i>Equilibrium Selection in "
            "Replicator Equations Using Adaptive-Gain Control</i>.</p>"
            "<p>It uses QCustomPlot, which puts distributed builds under the GPL, version 3 or later.</p>");
    });
}

} // namespace gainplane
