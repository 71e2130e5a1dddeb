#include "ui/window/TableImport.h"

#include "ui/document/Strings.h"
#include "ui/window/MeasurementDialog.h"
#include "ui/window/NetworkDialog.h"

namespace gainplane {

namespace {

/// The result of a dialog, beside those of QDialog.
constexpr int otherKindWanted = 2;

/// These two return the dialog's result. They throw InputError if the scenario cannot take it.
int importNetwork(const std::string& bytes, const FilePath& path, Workspace& workspace, QWidget& window) {
    NetworkDialog dialog(bytes, path, workspace.theme(), &window);
    const int answer = dialog.exec();
    const std::optional<ImportedNetwork>& network = dialog.reading().network;
    if (answer != QDialog::Accepted || !network)
        return answer;

    workspace.document.editOrThrow(QObject::tr("Import a network"), [&network](Scenario& scenario) {
        scenario.model.population.size = 0;
        scenario.model.population.network = Network::of(network->list);
    });
    emit workspace.statusChanged(
        filled(QObject::tr("The network of %1 has %2."), displayName(path), network->describe()));
    return answer;
}

int importMeasurements(const std::string& bytes, const FilePath& path, Workspace& workspace, QWidget& window) {
    MeasurementDialog dialog(bytes, pathText(path.filename()), workspace.theme(), &window);
    const int answer = dialog.exec();
    if (const SharedMeasurements& data = dialog.reading().data; answer == QDialog::Accepted && data)
        workspace.document.editOrThrow(QObject::tr("Import measurements"), [&data](Scenario& scenario) {
            scenario.data = data;
            scenario.view.page = Page::Data;
        });
    return answer;
}

void importBytes(const std::function<std::string()>& read, const FilePath& path, std::optional<TableKind> kind,
                 Workspace& workspace, QWidget& window) {
    bool isNetwork = kind != TableKind::Measurements;
    try {
        const std::string bytes = read();
        isNetwork = isNetwork && (kind || !readMeasurements(bytes, "", {}).suggestsMeasurements());
        while ((isNetwork ? importNetwork : importMeasurements)(bytes, path, workspace, window) == otherKindWanted)
            isNetwork = !isNetwork;
    } catch (const InputError& error) {
        const QString text = isNetwork ? QObject::tr("No network was imported. %1")
                                       : QObject::tr("No measurements were imported. %1");
        emit workspace.noticed({filled(text, error.what()), Tone::Bad});
    }
}

} // namespace

void importFile(const FilePath& path, std::optional<TableKind> kind, Workspace& workspace, QWidget& window) {
    importBytes([&path] { return readBytes(path); }, path, kind, workspace, window);
}

bool importCells(const QString& text, Workspace& workspace, QWidget& window) {
    constexpr int fewestRows = 4;
    if (text.trimmed().count('\n') + 1 < fewestRows)
        return false;

    importBytes([&text] { return text.toStdString(); }, toPath(QObject::tr("pasted cells")),
                TableKind::Measurements, workspace, window);
    return true;
}

void offerOtherKind(QDialog& dialog, QDialogButtonBox& buttons, const QString& text, const QString& tip) {
    QPushButton* button = makeButton(text, tip, [&dialog] { dialog.done(otherKindWanted); });
    button->setAutoDefault(false);
    buttons.addButton(button, QDialogButtonBox::ResetRole);
}

} // namespace gainplane
