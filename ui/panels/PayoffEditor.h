#pragma once

#include "ui/panels/Workspace.h"
#include "ui/widgets/Entry.h"

namespace gainplane {

/// The 2×2 payoffs, with the controlled entries marked and the game's class named.
class PayoffEditor : public QWidget {
    Q_OBJECT

public:
    explicit PayoffEditor(Workspace& workspace);

private:
    void follow();

    Document& m_document;

    std::array<Text*, 4> m_marks{};
    std::array<Text*, 4> m_names{}; ///< Of the two rows, then the two columns.
    Text* m_error = makeErrorLine();
    Text* m_class = named("gameClass", new Text);
    Text* m_nash = new Text(Tone::Muted);
};

/// The field for one payoff, which follows the document and takes a whole matrix too.
Entry* makePayoffEntry(Workspace& workspace, Setting payoff, Text* error);

/// Sets the game from pasted text and says how it was read, or asks which of two readings is meant. Throws
/// InputError.
void pastePayoffs(Workspace& workspace, const std::string& text);

} // namespace gainplane
