#pragma once

#include "ui/panels/Workspace.h"

#include <QDialog>
#include <QDialogButtonBox>

namespace gainplane {

/// A table can hold the links of a network, or measurements.
enum class TableKind { Network, Measurements };

/// Shows the dialog for a file, and takes what the user accepts into the scenario. Without a kind, the file's
/// contents suggest one. A broken file changes nothing.
void importFile(const FilePath& path, std::optional<TableKind> kind, Workspace& workspace, QWidget& window);

/// The same for text that was pasted or dropped. False, with nothing done, if it has too few rows to be a table.
bool importCells(const QString& text, Workspace& workspace, QWidget& window);

/// Gives one of those dialogs a button that leads to the other.
void offerOtherKind(QDialog& dialog, QDialogButtonBox& buttons, const QString& text, const QString& tip);

} // namespace gainplane
