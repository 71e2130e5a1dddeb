#include "core/model/Relabelling.h"
#include "ui/compute/Framing.h"
#include "ui/document/Edits.h"
#include "ui/document/Strings.h"
#include "ui/panels/PayoffEditor.h"
#include "ui/panels/Workspace.h"
#include "ui/window/Commands.h"

#include <QApplication>
#include <QClipboard>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>

namespace gainplane {

namespace {

void editTexts(QWidget& window, Document& document) {
    const auto textsOf = [](Scenario& scenario) {
        std::vector<std::pair<QString, std::string*>> texts{{"Title", &scenario.title},
                                                            {"Note", &scenario.note},
                                                            {"Action 1", &scenario.actions.front()},
                                                            {"Action 2", &scenario.actions.back()}};
        for (std::size_t pin = 0; pin < scenario.pins.size(); ++pin)
            texts.emplace_back("Pin " + pinLetter(pin), &scenario.pins[pin].label);
        return texts;
    };

    QDialog dialog(&window);
    dialog.setWindowTitle("Title and names");
    dialog.setMinimumWidth(480);
    auto* form = new QFormLayout(&dialog);
    Scenario shown = document.scenario();
    std::vector<QLineEdit*> fields;

    for (const auto& [name, text] : textsOf(shown)) {
        fields.push_back(new QLineEdit(qconcat(*text)));
        form->addRow(name, fields.back());
    }

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(buttons);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    if (dialog.exec() != QDialog::Accepted)
        return;

    document.edit("Rename", [&](Scenario& scenario) {
        const auto texts = textsOf(scenario);
        for (std::size_t i = 0; i < std::min(texts.size(), fields.size()); ++i)
            if (fields[i]->isModified())
                *texts[i].second = fields[i]->text().toStdString();
    });
}

void addHistory(Commands& commands, QUndoStack& history) {
    QAction* undo = commands.add("undo", "&Undo", QKeySequence::Undo, "Takes back the last edit",
                                 [&history] { history.undo(); });
    QAction* redo =
        commands.add("redo", "&Redo", {"Ctrl+Shift+Z"}, "Makes the edit again", [&history] { history.redo(); });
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
    commands.add("fill", "&Fill", {"Ctrl+Shift+F"}, "Spreads starts over the view", [&] {
        document.edit("Fill the view", [&workspace](Scenario& scenario) {
            for (const Start& start : spreadOver(workspace.results.window(), !scenario.model.controller.isOff()))
                if (std::ranges::find(scenario.starts, start) == scenario.starts.end())
                    scenario.starts.push_back(start);
        });
    });

    commands.add("pin", "&Pin", {"Ctrl+P"}, "Freezes these trajectories, to compare them with the next controller",
                 [&document] { document.edit("Pin", pinTrajectories); });
    const auto addRemoval = [&](const char* name, const char* text, const char* shortcut, const char* tip,
                                const Document::Edit& edit) {
        return commands.add(name, text, {shortcut}, tip, [&workspace, tip, edit] {
            workspace.selection.set({});
            workspace.document.edit(tip, edit);
        });
    };

    QAction* unpin = addRemoval("unpin", "U&npin", "Ctrl+Shift+P", "Removes all pins",
                                [](Scenario& scenario) { scenario.pins.clear(); });
    QAction* restore = commands.add("restorePin", "Restore a pin's s&ettings", {},
                                    "Goes back to the settings of the selected pin, or of the newest",
                                    [&workspace] { workspace.restorePin(); });
    addRemoval("clear", "&Clear", "Ctrl+Shift+K", "Removes all starts",
               [](Scenario& scenario) { scenario.starts.clear(); });
    QAction* remove = commands.add("delete", "&Delete start", {"Del"}, "Removes the selected start",
                                   [&workspace] { workspace.deleteSelected(); });
    QAction* backward = commands.addSwitch("backward", "Continue &backward", {"Ctrl+B"},
                                           "Also shows where the selected trajectory came from",
                                           [&workspace](bool) { workspace.toggleBackward(); });
    commands.add("paste", "Paste payoff &matrix", QKeySequence::Paste, "Takes the payoffs from the clipboard",
                 [&workspace] {
                     try {
                         pastePayoffs(workspace, QApplication::clipboard()->text().left(20'000).toStdString());
                     } catch (const InputError& error) {
                         emit workspace.noticed(
                             {qconcat("The clipboard holds no payoff matrix: ", error.what()), Tone::Bad});
                     }
                 });
    commands.add("swap", "S&wap the actions", {}, "Shows the same game and runs with the other action first",
                 [&document] { document.edit("Swap the actions", swapActions); });
    commands.add("names", "&Title and names…", {}, "Names the scenario, its actions and its pins",
                 [&window = commands.window(), &document] { editTexts(window, document); });

    const auto follow = [=, &workspace] {
        const Scenario& scenario = workspace.document.scenario();
        const Selected& selected = workspace.selection.get();
        const bool isStart = selected.isAmong(Selected::Kind::Run, scenario.starts.size());
        unpin->setEnabled(!scenario.pins.empty());
        restore->setEnabled(!scenario.pins.empty());
        remove->setEnabled(selected.kind == Selected::Kind::Run);
        backward->setEnabled(isStart);
        backward->setChecked(isStart && scenario.starts[selected.index].backward);
    };

    follow();
    QObject::connect(&workspace, &Workspace::sceneChanged, remove, follow);
}

} // namespace gainplane
