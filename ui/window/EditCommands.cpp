#include "core/model/Relabelling.h"
#include "core/support/Lists.h"
#include "ui/compute/Framing.h"
#include "ui/document/Edits.h"
#include "ui/document/Strings.h"
#include "ui/panels/PayoffEditor.h"
#include "ui/panels/Workspace.h"
#include "ui/widgets/Layouts.h"
#include "ui/window/Commands.h"
#include "ui/window/GameDialog.h"
#include "ui/window/TableImport.h"

#include <QApplication>
#include <QClipboard>
#include <QDialog>
#include <QFormLayout>
#include <QLineEdit>

namespace gainplane {

namespace {

void editTexts(QWidget& window, Document& document) {
    const auto textsOf = [](Scenario& scenario) {
        std::vector<std::pair<QString, std::string*>> texts{{QObject::tr("Title"), &scenario.title},
                                                            {QObject::tr("Note"), &scenario.note},
                                                            {QObject::tr("Action 1"), &scenario.actions.front()},
                                                            {QObject::tr("Action 2"), &scenario.actions.back()}};
        for (std::size_t pin = 0; pin < scenario.pins.size(); ++pin)
            texts.emplace_back(filled(QObject::tr("Pin %1"), pinLetter(pin)), &scenario.pins[pin].label);
        return texts;
    };

    QDialog dialog(&window);
    dialog.setWindowTitle(QObject::tr("Title and names"));
    dialog.setMinimumWidth(480);
    auto* form = new QFormLayout(&dialog);
    Scenario shown = document.scenario();
    std::vector<QLineEdit*> fields;

    for (const auto& [name, text] : textsOf(shown)) {
        fields.push_back(new QLineEdit(asText(*text)));
        form->addRow(name, fields.back());
    }

    form->addRow(makeButtonBox(dialog, QDialogButtonBox::Ok | QDialogButtonBox::Cancel));
    if (dialog.exec() != QDialog::Accepted)
        return;

    document.edit(QObject::tr("Rename"), [&](Scenario& scenario) {
        const auto texts = textsOf(scenario);
        for (std::size_t i = 0; i < std::min(texts.size(), fields.size()); ++i)
            if (fields[i]->isModified())
                *texts[i].second = fields[i]->text().toStdString();
    });
}

void paste(const QString& text, Workspace& workspace, QWidget& window) {
    try {
        pastePayoffs(workspace, text.left(longestPastedGame).toStdString());
    } catch (const InputError& error) {
        if (!importCells(text, workspace, window))
            emit workspace.noticed(
                {filled(QObject::tr("The clipboard holds no payoff matrix: %1"), error.what()), Tone::Bad});
    }
}

void addHistory(Commands& commands, QUndoStack& history) {
    QAction* undo = commands.add("undo", QObject::tr("&Undo"), QKeySequence::Undo,
                                 QObject::tr("Takes back the last edit"), [&history] { history.undo(); });
    QAction* redo = commands.add("redo", QObject::tr("&Redo"), {"Ctrl+Shift+Z"},
                                 QObject::tr("Makes the edit again"), [&history] { history.redo(); });
    redo->setShortcuts({redo->shortcut(), {"Ctrl+Y"}});
    for (QAction* command : {undo, redo})
        command->setEnabled(false);

    QObject::connect(&history, &QUndoStack::canUndoChanged, undo, &QAction::setEnabled);
    QObject::connect(&history, &QUndoStack::canRedoChanged, redo, &QAction::setEnabled);
}

} // namespace

void addEditCommands(Commands& commands, Workspace& workspace) {
    Document& document = workspace.document;
    addHistory(commands, document.history());
    commands.add("fill", QObject::tr("&Fill"), {"Ctrl+Shift+F"}, QObject::tr("Spreads starts over the view"), [&] {
        document.edit(QObject::tr("Fill the view"), [&workspace](Scenario& scenario) {
            for (const Start& start : spreadOver(workspace.results.window(), !scenario.model.controller.isOff()))
                if (!contains(scenario.starts, start))
                    scenario.starts.push_back(start);
        });
    });

    commands.add("pin", QObject::tr("&Pin"), {"Ctrl+P"},
                 QObject::tr("Freezes these trajectories, to compare them with the next controller"),
                 [&document] { document.edit(QObject::tr("Pin"), pinTrajectories); });
    const auto removeAll = [&workspace](const QString& name, const Document::Edit& edit) {
        workspace.selection.set({});
        workspace.document.edit(name, edit);
    };
    QAction* unpin =
        commands.add("unpin", QObject::tr("U&npin"), {"Ctrl+Shift+P"}, QObject::tr("Removes all pins"), [=] {
            removeAll(QObject::tr("Remove all pins"), [](Scenario& scenario) { scenario.pins.clear(); });
        });
    QAction* restore = commands.add("restorePin", QObject::tr("Restore a pin's s&ettings"), {},
                                    QObject::tr("Goes back to the settings of the selected pin, or of the newest"),
                                    [&workspace] { workspace.restorePin(); });
    commands.add("clear", QObject::tr("&Clear"), {"Ctrl+Shift+K"}, QObject::tr("Removes all starts"), [=] {
        removeAll(QObject::tr("Clear the starts"), [](Scenario& scenario) { scenario.starts.clear(); });
    });
    QAction* remove =
        commands.add("delete", QObject::tr("&Delete start"), {"Del"}, QObject::tr("Removes the selected start"),
                     [&workspace] { workspace.deleteSelected(); });
    QAction* backward = commands.addSwitch("backward", QObject::tr("Continue &backward"), {"Ctrl+B"},
                                           QObject::tr("Also shows where the selected trajectory came from"),
                                           [&workspace](bool) { workspace.toggleBackward(); });
    commands.add(
        "paste", QObject::tr("Paste a game or &measurements"), QKeySequence::Paste,
        QObject::tr("Takes payoffs, or shares over time, from the clipboard"),
        [&window = commands.window(), &workspace] { paste(QApplication::clipboard()->text(), workspace, window); });
    commands.add("enterGame", QObject::tr("&Your own game…"), {},
                 QObject::tr("Takes payoffs that you type or paste"),
                 [&window = commands.window(), &workspace] { enterGame(window, workspace); });
    commands.add("design", QObject::tr("Desi&gn a controller"), {"Ctrl+D"},
                 QObject::tr("Picks a guaranteed controller for this game and target"),
                 [&workspace] { emit workspace.designWanted(); });
    commands.add("swap", QObject::tr("S&wap the actions"), {},
                 QObject::tr("Shows the same game and runs with the other action first"),
                 [&document] { document.edit(QObject::tr("Swap the actions"), swapActions); });
    commands.add("names", QObject::tr("&Title and names…"), {},
                 QObject::tr("Names the scenario, its actions and its pins"),
                 [&window = commands.window(), &document] { editTexts(window, document); });

    const auto follow = [=, &commands, &workspace] {
        const Scenario& scenario = workspace.document.scenario();
        const auto start = workspace.selectedStart();
        unpin->setEnabled(!scenario.pins.empty());
        restore->setEnabled(!scenario.pins.empty());
        remove->setEnabled(workspace.selection.get().kind == Selected::Kind::Run);
        commands.setObstacle("pin", scenario.starts.empty() ? QObject::tr("no trajectory yet") : "");
        commands.setObstacle("backward", fieldCoverage.covers(scenario.model)
                                             ? ""
                                             : QObject::tr("not under limits, shocks, chance or groups"));
        commands.setObstacle("design",
                             idealCoverage.covers(scenario.model) ? "" : QObject::tr("needs the ideal loop"));
        backward->setEnabled(start.has_value());
        backward->setChecked(start && scenario.starts[*start].backward);
    };

    follow();
    QObject::connect(&workspace, &Workspace::sceneChanged, remove, follow);
}

} // namespace gainplane
